package org.viscotide.event.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;

/**
 * The one definition of a spin that the tide holds in a resonance: omega / n rests at a stable equilibrium, and that
 * equilibrium is of the resonance's own making. What must rest is the ratio and not omega, so while anything changes n,
 * a held spin feels the torque that keeps it in step.
 *
 * <p>Only a capture asks that the spin rest. An equilibrium may swing to and fro faster than the spin can follow, so a
 * captured spin stays so for as long as the resonance governs it and would stop it somewhere.
 */
public final class Capture {

    /** No capture is declared farther than this from the exact ratio. */
    public static final double BAND = 0.1;

    /** No spin stays captured by the tide farther than this from the exact ratio. */
    public static final double ESCAPE_BAND = 0.2;

    /** A resonance captures if its own restoring slope is this many times all other slopes together. */
    private static final double DOMINANCE = 2;

    /** A spin within this many widths of the ratio has not escaped, whatever the slopes. */
    private static final double WIDTHS = 3;

    /** A spin rests if the equilibrium is within this share of its offset and of the width. */
    private static final double NEAR = 0.1;

    /** The search for an equilibrium starts at this share of the width, and goes outward by this factor. */
    private static final double FIRST_PROBE = 1.0 / 8;

    private static final double PROBE_GROWTH = 1.2;

    /** The averaged tide near the resonances, on one orbit and at one obliquity. An offset is one of omega / n. */
    public interface Tide {
        /** Returns the offset at which a resonance's torque peaks. */
        double width(Resonance resonance);

        /** Returns the torque along the spin, less that which would keep omega / n as it is while n changes. */
        double netTorque(Resonance resonance, double offset);

        /** Tells whether a resonance's own restoring slope is over a factor times the sizes of all other slopes. */
        boolean dominates(Resonance resonance, double offset, double factor);
    }

    private final Tide tide;

    public Capture(Tide tide) {
        this.tide = tide;
    }

    /** Returns the distance in omega / n within which an equilibrium must lie, for a spin at an offset to be at rest. */
    public static double margin(double offset, double width) {
        return NEAR * (Math.abs(offset) + Math.min(width, BAND));
    }

    /** Returns the resonance that captures a spin at omega / n = base + offset. */
    public Optional<Resonance> captor(Resonance base, double offset) {
        return candidate(base, offset, this::holds);
    }

    /** Tells whether a resonance has the largest slope at omega / n = base + offset, so that a capture may be near. */
    public boolean isWithinReach(Resonance base, double offset) {
        return candidate(base, offset, (resonance, own) -> tide.dominates(resonance, own, DOMINANCE / 2))
                .isPresent();
    }

    /** Returns the resonance within the band that passes a test at its own offset. A half-integer comes first. */
    private static Optional<Resonance> candidate(Resonance base, double offset, BiPredicate<Resonance, Double> test) {
        Resonance half = Resonance.nearest(base.ratio() + offset, 2);
        double fromHalf = base.minus(half) + offset;
        if (Math.abs(fromHalf) <= BAND && test.test(half, fromHalf)) {
            return Optional.of(half);
        }
        return base.orbits() > 2 && Math.abs(offset) <= BAND && test.test(base, offset)
                ? Optional.of(base)
                : Optional.empty();
    }

    /** Returns the resonance that holds a spin at omega / n = base + offset, given the one that held it before. */
    public Optional<Resonance> next(Optional<Resonance> held, Resonance base, double offset, int maxDegree) {
        if (held.isPresent()) {
            return held.filter(resonance -> !releases(resonance, base.minus(resonance) + offset));
        }
        Resonance nearest = Resonance.nearest(base.ratio() + offset, maxDegree);
        return captor(nearest, base.minus(nearest) + offset);
    }

    /** Tells whether a captured spin has escaped. The test is looser than that of capture, so it cannot chatter. */
    public boolean releases(Resonance resonance, double offset) {
        return Math.abs(offset) > ESCAPE_BAND
                || (mayRelease(offset, tide.width(resonance))
                        && !(tide.dominates(resonance, offset, DOMINANCE / 2) && stopsAhead(resonance, offset)));
    }

    /** Tells whether a captured spin is far enough from the ratio for the torques to decide on its escape. */
    public static boolean mayRelease(double offset, double width) {
        return Math.abs(offset) > Math.min(ESCAPE_BAND, WIDTHS * width);
    }

    /** Tells whether the net torque would stop a spin somewhere between its offset and the edge of the band of escape. */
    private boolean stopsAhead(Resonance resonance, double offset) {
        double side = Math.signum(offset);
        double width = tide.width(resonance);
        for (double out = Math.abs(offset); out < ESCAPE_BAND; ) {
            out += margin(out, width);
            if (side * tide.netTorque(resonance, side * out) < 0) {
                return true;
            }
        }
        return false;
    }

    private boolean holds(Resonance resonance, double offset) {
        double margin = margin(offset, tide.width(resonance));
        return tide.netTorque(resonance, offset - margin) > 0
                && tide.netTorque(resonance, offset + margin) < 0
                && tide.dominates(resonance, offset, DOMINANCE);
    }

    /** Returns about the offset at which a spin would be captured, if there is one within a band. */
    public OptionalDouble equilibrium(Resonance resonance, double band) {
        if (!tide.dominates(resonance, 0, DOMINANCE)) {
            return OptionalDouble.empty();
        }
        double side = tide.netTorque(resonance, 0) < 0 ? -1 : 1;
        double inner = 0;
        double outer = FIRST_PROBE * Math.min(tide.width(resonance), BAND);
        while (inner < Math.min(band, BAND)) {
            if (side * tide.netTorque(resonance, side * outer) < 0) {
                double offset = side * (inner + outer) / 2;
                return tide.dominates(resonance, offset, DOMINANCE)
                        ? OptionalDouble.of(offset)
                        : OptionalDouble.empty();
            }
            inner = outer;
            outer *= PROBE_GROWTH;
        }
        return OptionalDouble.empty();
    }
}
