package org.weir.agent.loop;

import com.google.common.collect.EvictingQueue;
import java.util.List;
import java.util.Queue;
import org.weir.agent.model.Sample;

/** The samples that wait for the cycle's thread. During a very long solve the oldest are lost. */
final class SampleQueue {

    private static final int LENGTH = 10_000;

    private final Queue<Sample> waiting = EvictingQueue.create(LENGTH);

    /** Returns whether the sample is the only one that waits. */
    synchronized boolean add(Sample sample) {
        waiting.add(sample);
        return waiting.size() == 1;
    }

    synchronized List<Sample> drain() {
        List<Sample> samples = List.copyOf(waiting);
        waiting.clear();
        return samples;
    }
}
