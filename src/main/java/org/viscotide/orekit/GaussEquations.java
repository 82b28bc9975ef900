package org.viscotide.orekit;

import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.util.FieldSinCos;
import org.orekit.orbits.FieldEquinoctialLongitudeArgumentUtility;
import org.orekit.orbits.FieldOrbit;

/**
 * How an acceleration changes the equinoctial elements, at any point of one elliptic orbit. Orekit's Jacobian of an orbit
 * has the same numbers, but finds the axes and the derivatives by the position anew at each point.
 */
final class GaussEquations<T extends CalculusFieldElement<T>> {

    /**
     * A point of the orbit.
     *
     * @param slowness the derivative of the mean longitude by the true one
     * @param byVelocity the gradients of a, ex, ey, hx, hy and the mean longitude with respect to the velocity
     */
    record Point<T extends CalculusFieldElement<T>>(
            FieldVector3D<T> position, T slowness, List<FieldVector3D<T>> byVelocity) {}

    private final T a;
    private final T ex;
    private final T ey;
    private final T hx;
    private final T hy;
    private final T mu;

    /** The square root of 1 - e^2. */
    private final T eta;

    /** The angular momentum for each unit of mass. */
    private final T momentum;

    /** 1 + hx^2 + hy^2. */
    private final T tilt;

    /** The equinoctial axes: longitudes count from f toward g, and w is the orbit's normal. */
    private final FieldVector3D<T> f;

    private final FieldVector3D<T> g;
    private final FieldVector3D<T> w;

    GaussEquations(FieldOrbit<T> orbit) {
        a = orbit.getA();
        ex = orbit.getEquinoctialEx();
        ey = orbit.getEquinoctialEy();
        hx = orbit.getHx();
        hy = orbit.getHy();
        mu = orbit.getMu();
        eta = ex.square().add(ey.square()).negate().add(1).sqrt();
        momentum = mu.multiply(a).sqrt().multiply(eta);
        tilt = hx.square().add(hy.square()).add(1);
        T difference = hx.square().subtract(hy.square());
        T product = hx.multiply(hy).multiply(2);
        f = new FieldVector3D<>(difference.add(1), product, hy.multiply(-2)).scalarMultiply(tilt.reciprocal());
        g = new FieldVector3D<>(product, difference.negate().add(1), hx.multiply(2)).scalarMultiply(tilt.reciprocal());
        w = f.crossProduct(g);
    }

    /** Returns the mean longitude that goes with a true one, in the same turn. */
    T meanLongitude(T trueLongitude) {
        return FieldEquinoctialLongitudeArgumentUtility.trueToMean(ex, ey, trueLongitude);
    }

    /** Returns the point at a true longitude. */
    Point<T> at(T trueLongitude) {
        FieldSinCos<T> angle = trueLongitude.sinCos();
        T distanceOverA = eta.square()
                .divide(ex.multiply(angle.cos()).add(ey.multiply(angle.sin())).add(1));
        T x = a.multiply(distanceOverA).multiply(angle.cos());
        T y = a.multiply(distanceOverA).multiply(angle.sin());
        FieldVector3D<T> position = new FieldVector3D<>(x, f, y, g);

        // The velocity and its components, all over mu.
        T vx = ey.add(angle.sin()).divide(momentum).negate();
        T vy = ex.add(angle.cos()).divide(momentum);
        FieldVector3D<T> velocity = new FieldVector3D<>(vx, f, vy, g);

        // A normal acceleration turns the plane, and with it the origin of the longitudes.
        T turn = hx.multiply(y).subtract(hy.multiply(x)).divide(momentum);
        T half = tilt.divide(momentum).multiply(0.5);
        T xvy = x.multiply(vy);
        T yvx = y.multiply(vx);
        FieldVector3D<T> byEx = new FieldVector3D<>(
                y.multiply(vy).negate(),
                f,
                xvy.multiply(2).subtract(yvx),
                g,
                ey.multiply(turn).negate(),
                w);
        FieldVector3D<T> byEy = new FieldVector3D<>(
                yvx.multiply(2).subtract(xvy), f, x.multiply(vx).negate(), g, ex.multiply(turn), w);
        FieldVector3D<T> byLongitude = new FieldVector3D<>(
                eta.divide(momentum).multiply(-2), position,
                ex.divide(eta.add(1)), byEy,
                ey.divide(eta.add(1)).negate(), byEx,
                turn.multiply(eta), w);
        return new Point<>(
                position,
                distanceOverA.square().divide(eta),
                List.of(
                        velocity.scalarMultiply(a.square().multiply(2)),
                        byEx,
                        byEy,
                        w.scalarMultiply(half.multiply(x)),
                        w.scalarMultiply(half.multiply(y)),
                        byLongitude));
    }
}
