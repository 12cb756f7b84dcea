package org.weir.agent.enforce.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.group.GroupService;

class SelectGroupsTest {

    private static final ApplicationId APP = new DefaultApplicationId(2, "org.weir.app");
    private static final DeviceId DEVICE = DeviceId.deviceId("of:1");

    private final GroupService service = mock(GroupService.class);
    private final SelectGroups groups = new SelectGroups(service, APP, DEVICE, Runnable::run, Runnable::run);

    @Test
    void aComparisonThatTheStoreFailedIsRepeatedAfterAPause() {
        Map<String, List<PortNumber>> wanted = Map.of("a", List.of(PortNumber.portNumber(1), PortNumber.portNumber(2)));
        when(service.getGroups(DEVICE, APP)).thenThrow(new IllegalStateException("timed out")).thenReturn(List.of());
        groups.want(wanted, 0);

        long again = groups.want(wanted, 10);
        assertThat(groups.want(wanted, again - 1)).isEqualTo(again).isEqualTo(5_010);
        verify(service, never()).addGroup(any());

        assertThat(groups.want(wanted, again)).isEqualTo(Long.MAX_VALUE);
        verify(service).addGroup(any());
    }
}
