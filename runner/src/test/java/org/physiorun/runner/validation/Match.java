package org.physiorun.runner.validation;

/** How found marks compare with reference marks. Each mark is matched at most once. */
record Match(int hits, int missed, int extra) {
    static final Match NONE = new Match(0, 0, 0);

    static Match of(double[] reference, double[] found, double toleranceSeconds) {
        int hits = 0;
        int f = 0;
        for (double time : reference) {
            while (f < found.length && found[f] < time - toleranceSeconds) {
                f++;
            }
            if (f < found.length && found[f] <= time + toleranceSeconds) {
                hits++;
                f++;
            }
        }
        return new Match(hits, reference.length - hits, found.length - hits);
    }

    Match plus(Match other) {
        return new Match(hits + other.hits, missed + other.missed, extra + other.extra);
    }

    double f1() {
        return 200.0 * hits / (2 * hits + missed + extra);
    }

    Match printed(String name) {
        PublicData.print("| %s | %d | %d | %d | %.2f |", name, hits + missed, missed, extra, f1());
        return this;
    }
}
