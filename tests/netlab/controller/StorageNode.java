import io.atomix.core.Atomix;
import io.atomix.protocols.raft.partition.RaftPartitionGroup;
import java.io.File;

/** The one Atomix node on which a lab's ONOS cluster keeps its state. Arguments: id, address, port, data folder. */
final class StorageNode {
    private StorageNode() {
    }

    public static void main(String[] args) throws InterruptedException {
        String id = args[0];
        File data = new File(args[3]);
        Atomix.builder()
                .withClusterId("lab")
                .withMemberId(id)
                .withHost(args[1])
                .withPort(Integer.parseInt(args[2]))
                .withManagementGroup(group("system", id, data))
                .withPartitionGroups(group("raft", id, data))
                .build()
                .start()
                .join();
        System.out.println("ready");
        Thread.currentThread().join();
    }

    private static RaftPartitionGroup group(String name, String member, File data) {
        return RaftPartitionGroup.builder(name)
                .withNumPartitions(1)
                .withMembers(member)
                .withDataDirectory(new File(data, name))
                .build();
    }
}
