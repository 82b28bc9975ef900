package org.viscotide.secular;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;
import org.viscotide.secular.internal.Limits;

/**
 * The mean orbit and the spins of a pair of bodies, in SI units and inertial axes.
 *
 * @param time in s, from any origin
 * @param a the semi-major axis of the second body about the first
 * @param e the eccentricity
 * @param orbitNormal a unit vector
 * @param periapsis a unit vector in the orbit's plane. The theory averages over it, so an evolution carries it along
 *     and does not predict it
 * @param firstSpin omega of the first body; zero for a point mass
 * @param secondSpin omega of the second body; zero for a point mass
 * @param heat dissipated so far in both bodies
 */
public record SecularState(
        double time,
        double a,
        double e,
        Vector3D orbitNormal,
        Vector3D periapsis,
        Vector3D firstSpin,
        Vector3D secondSpin,
        double heat) {

    /** Below this, an eccentricity found from a position and a velocity is rounding. */
    private static final double CIRCULAR = 1e-14;

    public SecularState {
        Limits.checkBound(a, e);
        if (!(Math.abs(orbitNormal.getNorm() - 1) < 1e-9
                && Math.abs(periapsis.getNorm() - 1) < 1e-9
                && Math.abs(orbitNormal.dotProduct(periapsis)) < 1e-9)) {
            throw new IllegalArgumentException("The orbit normal and the periapsis must be perpendicular unit vectors");
        }
        if (!Double.isFinite(time + heat + firstSpin.getNorm1() + secondSpin.getNorm1())) {
            throw new IllegalArgumentException("The time, the spins and the heat must be finite");
        }
    }

    /**
     * Returns the state at time zero whose mean orbit is an osculating one.
     *
     * @param relative the second body's position and velocity about the first
     * @param mu G times the sum of the masses
     */
    public static SecularState of(PVCoordinates relative, double mu, Vector3D firstSpin, Vector3D secondSpin) {
        Vector3D position = relative.getPosition();
        Vector3D velocity = relative.getVelocity();
        Vector3D momentum = relative.getMomentum();
        Vector3D apse = new Vector3D(1 / mu, velocity.crossProduct(momentum), -1 / position.getNorm(), position);
        double a = 1 / (2 / position.getNorm() - velocity.getNormSq() / mu);
        if (!(momentum.getNorm() > 0)) {
            throw new IllegalArgumentException(
                    "Averaging needs a bound orbit, and this one is a straight line. Integrate it directly");
        }
        double e = apse.getNorm() < CIRCULAR ? 0 : apse.getNorm();
        Vector3D normal = momentum.normalize();
        Vector3D periapsis = normal.crossProduct(e == 0 ? position : apse).crossProduct(normal);
        return new SecularState(0, a, e, normal, periapsis.normalize(), firstSpin, secondSpin, 0);
    }

    /** Returns omega of the first body (0) or the second (1). */
    public Vector3D spin(int body) {
        if (body != 0 && body != 1) {
            throw new IllegalArgumentException("A body of the pair is 0 or 1, not " + body);
        }
        return body == 0 ? firstSpin : secondSpin;
    }

    /** Returns the obliquity of the first body (0) or the second (1), in rad; zero if it does not spin. */
    public double obliquity(int body) {
        Vector3D spin = spin(body);
        return spin.getNorm1() == 0
                ? 0
                : Math.atan2(spin.crossProduct(orbitNormal).getNorm(), spin.dotProduct(orbitNormal));
    }

    /** Returns n in rad/s, for mu = G times the sum of the masses. */
    public double meanMotion(double mu) {
        return Math.sqrt(mu / a) / a;
    }

    /** Returns the second body's position and velocity about the first, at a true anomaly in rad. */
    public PVCoordinates pointOfOrbit(double mu, double trueAnomaly) {
        double semiLatus = a * (1 - e) * (1 + e);
        double cos = Math.cos(trueAnomaly);
        double sin = Math.sin(trueAnomaly);
        double distance = semiLatus / (1 + e * cos);
        double speed = Math.sqrt(mu / semiLatus);
        Vector3D ahead = orbitNormal.crossProduct(periapsis);
        return new PVCoordinates(
                new Vector3D(distance * cos, periapsis, distance * sin, ahead),
                new Vector3D(-speed * sin, periapsis, speed * (e + cos), ahead));
    }
}
