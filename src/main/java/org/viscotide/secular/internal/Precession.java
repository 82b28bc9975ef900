package org.viscotide.secular.internal;

import java.nio.DoubleBuffer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.viscotide.secular.internal.TidalSums.Averages;

/**
 * Decides, between steps, how the spin axes are followed: which one is pinned, whether the pair is planar, and how
 * much the precession of two tilted spins is slowed.
 *
 * <p>Two spins precess about each other, often a billion times while the tides act. Multiplying both t3 by one factor
 * keeps the paths of that motion and the time spent along them, so it keeps the mean evolution and the total angular
 * momentum, and loses only the phase.
 */
final class Precession {

    /** Below this sine of the obliquity, the pair is planar. */
    private static final double PLANAR = 1e-12;

    private static final double SEED = 10 * PLANAR;

    /** Radians of relative precession that are followed exactly before any slowing. */
    private static final double EXACT = 1000;

    /** Radians of slowed precession, at the least, per e-folding of the fastest tidal change. */
    private static final double SEPARATION = 150;

    private final SecularEquations equations;

    private int pinned;
    private double scale = 1;
    private double scaledAt;

    /** Whether the pair was ever tilted, so that a planar state only stands for a minute obliquity. */
    private boolean wasTilted;

    private boolean wasStable;

    Precession(SecularEquations equations) {
        this.equations = equations;
    }

    int pinned() {
        return pinned;
    }

    double scale() {
        return scale;
    }

    /**
     * Makes a minute obliquity zero, and tilts the spin again if zero later turns unstable.
     *
     * @return the longest step that then follows its growth
     */
    double settle(double[] y) {
        if (equations.tilt(y) >= PLANAR) {
            wasTilted = true;
            wasStable = false;
            return Double.POSITIVE_INFINITY;
        }
        for (Rotor rotor : equations.rotors) {
            rotor.setVector(y, new Vector3D(0, 0, rotor.vector(y).getZ()));
        }
        if (!wasTilted) {
            return Double.POSITIVE_INFINITY;
        }
        for (Rotor rotor : equations.rotors) {
            Averages tide = equations.tide(rotor, y);
            double cos = rotor.axis(y).getZ();
            double growth = (cos * tide.spin() - tide.t2()) / equations.orbitalMomentum(y)
                    - cos * tide.t2() / momentum(rotor, y);
            if (growth > 0 && Double.isFinite(growth)) {
                y[rotor.at + 1] = wasStable ? SEED * rotor.vector(y).getNorm() : 0;
                return wasStable ? 0.1 / growth : Double.POSITIVE_INFINITY;
            }
        }
        wasStable = true;
        return Double.POSITIVE_INFINITY;
    }

    /** Pins the spin with the most angular momentum in the orbit's plane, and returns the axes that go with it. */
    OrbitAxes pin(double[] y, OrbitAxes axes) {
        if (equations.tilt(y) == 0) {
            return axes;
        }
        if (equations.rotors.size() == 2 && inPlane(1 - pinned, y) > 2 * inPlane(pinned, y)) {
            pinned = 1 - pinned;
        }
        Rotor held = equations.rotors.get(pinned);
        if (y[held.at + 2] == 0) {
            return axes;
        }
        double angle = held.vector(y).getAlpha();
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (Rotor rotor : equations.rotors) {
            Vector3D v = rotor.vector(y);
            rotor.setVector(y, new Vector3D(cos * v.getX() + sin * v.getY(), cos * v.getY() - sin * v.getX(), v.getZ()));
        }
        y[held.at + 2] = 0;
        return axes.turned(angle);
    }

    private double inPlane(int index, double[] y) {
        Rotor rotor = equations.rotors.get(index);
        return momentum(rotor, y) * rotor.tilt(y);
    }

    private double momentum(Rotor rotor, double[] y) {
        return rotor.body.meanInertia() * equations.meanMotion(y) * rotor.ratio(y);
    }

    /** Sets the factor on t3, a time after the start. It changes seldom, or it would follow the phase. */
    void pace(double[] y, double elapsed) {
        if (equations.rotors.size() < 2 || equations.tilt(y) == 0) {
            return;
        }
        double orbit = equations.orbitalMomentum(y);
        double[] own = new double[2];
        double coupling = 4;
        double tidal = 0;
        for (int i = 0; i < 2; i++) {
            Rotor rotor = equations.rotors.get(i);
            Averages tide = equations.tide(rotor, y);
            double spin = momentum(rotor, y);
            OrbitRates rates = OrbitRates.of(tide, SecularEquations.e(y), SecularEquations.eta(y), orbit);
            own[i] = tide.t3() * (1 / spin + rotor.axis(y).getZ() / orbit);
            coupling *= Math.abs(tide.t3()) / orbit;
            double torque = Math.max(Math.abs(tide.spin()), Math.abs(tide.t2()));
            tidal = Math.max(tidal, torque / Math.min(spin, orbit) + Math.abs(rates.axis()));
        }
        double beat = Math.sqrt((own[0] - own[1]) * (own[0] - own[1]) + coupling);
        // Near a resonance between the two precessions, the beat changes faster than either of them.
        double change = tidal * Math.max(1, 0.1 * (Math.abs(own[0]) + Math.abs(own[1])) / beat);
        double wanted = beat * elapsed > EXACT ? SEPARATION * change / beat : 1;
        if (!(wanted <= scale) || (wanted < scale / 4 && elapsed > 1.05 * scaledAt)) {
            scale = wanted < 0.5 ? 2 * wanted : 1;
            scaledAt = elapsed;
        }
    }

    void save(DoubleBuffer out) {
        out.put(pinned).put(scale).put(scaledAt).put(wasTilted ? 1 : 0).put(wasStable ? 1 : 0);
    }

    void restore(DoubleBuffer in) {
        pinned = (int) in.get();
        scale = in.get();
        scaledAt = in.get();
        wasTilted = in.get() != 0;
        wasStable = in.get() != 0;
    }
}
