package org.physiorun.protocols.plan;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders in which each item stands in each place, and follows each other item, equally often (Williams, "Experimental
 * designs balanced for the estimation of residual effects of treatments").
 */
final class WilliamsCounterbalancing {
    private WilliamsCounterbalancing() {}

    /** There are n rows for an even n. An odd n needs each row's mirror image too, which comes just after it. */
    static List<Integer> row(int n, int number) {
        boolean odd = n % 2 == 1;
        int shift = odd ? number / 2 : number;
        return IntStream.range(0, n)
                .map(place -> odd && number % 2 == 1 ? n - 1 - place : place)
                .map(place -> Math.floorMod(shift + (place % 2 == 1 ? (place + 1) / 2 : -place / 2), n))
                .boxed()
                .toList();
    }
}
