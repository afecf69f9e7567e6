package org.physiorun.protocols.support;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;

/** Shares long jobs between the cores one by one. A parallel stream hands them out in batches, and so leaves a core idle at the end. */
public final class Parallel {
    private Parallel() {}

    /** The results are in the items' order. A job's exception comes through as it would from a parallel stream. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> job) {
        List<ForkJoinTask<R>> tasks = items.stream()
                .map(item -> ForkJoinTask.adapt(() -> job.apply(item)))
                .toList();
        ForkJoinTask.invokeAll(tasks);
        return tasks.stream().map(ForkJoinTask::join).toList();
    }

    public static void run(List<Runnable> jobs) {
        ForkJoinTask.invokeAll(jobs.stream().map(ForkJoinTask::adapt).toList());
    }
}
