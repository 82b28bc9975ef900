package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.PERIOD;
import static org.viscotide.orekit.HotJupiter.STAR;
import static org.viscotide.orekit.HotJupiter.START;
import static org.viscotide.orekit.HotJupiter.assertClose;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.orekit.attitudes.Attitude;
import org.orekit.attitudes.AttitudeProvider;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Transform;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.PVCoordinates;
import org.viscotide.integration.BodyFrameEquations;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Inertia;
import org.viscotide.tide.Spin;
import org.viscotide.tide.TidalState;

/** The paper's section 3 against its section 4. */
class BodyFrameTest {

    private static final Spin SPIN = HotJupiter.spin(2.7, 1);
    private static final AbsoluteDate END = START.shiftedBy(1.6 * PERIOD);

    private final DeformableBody planet = HotJupiter.planet(HotJupiter.RHEOLOGY).withInertia(Inertia.DEFORMED);
    private final Tides tides = new Tides(STAR, planet).withOrientation();
    private final SpacecraftState start =
            tides.initialState(HotJupiter.flat(tides, HotJupiter.A, 0.3), SPIN.withOrientation(Rotation.IDENTITY));

    private BoundedPropagator ephemeris() {
        NumericalPropagator propagator = HotJupiter.propagator(tides, new ExponentialCollocation(1e-12), start);
        EphemerisGenerator generator = propagator.getEphemerisGenerator();
        propagator.propagate(END);
        return generator.getGeneratedEphemeris();
    }

    @Test
    void literalEquationsSeeWhatTheBodysFrameSees() {
        BodyFrameEquations equations = new BodyFrameEquations(planet, STAR.mass());
        PVCoordinates star = start.getPVCoordinates().negate();
        double[] y = equations.initialState(star.getPosition(), star.getVelocity(), SPIN);
        assertEquals(9 + 5 + 7, y.length);
        y = new ClassicalRungeKuttaIntegrator(PERIOD / 8000)
                .integrate(equations, new ODEState(0, y), END.durationFrom(START))
                .getPrimaryState();

        BoundedPropagator ephemeris = ephemeris();
        Transform toBody = FRAME.getTransformTo(BodyFrames.frame(tides, "planet", ephemeris), END);
        PVCoordinates seen = toBody.transformPVCoordinates(PVCoordinates.ZERO);
        assertClose(new Vector3D(Arrays.copyOf(y, 3)), seen.getPosition(), 1e-9);
        assertClose(new Vector3D(Arrays.copyOf(equations.computeDerivatives(0, y), 3)), seen.getVelocity(), 1e-9);

        TidalState inertial = tides.read(ephemeris.propagate(END));
        for (int l = 2; l <= 3; l++) {
            for (int m = -l; m <= l; m++) {
                Complex expected = equations.read(y).z(l, m);
                assertEquals(
                        0,
                        inertial.z(l, m, inertial.orientation().orElseThrow())
                                .subtract(expected)
                                .norm(),
                        1e-6 * expected.norm());
            }
        }
    }

    @Test
    void attitudeTurnsAtTheSpinRate() {
        BoundedPropagator ephemeris = ephemeris();
        AttitudeProvider law = BodyFrames.attitude(tides, "planet", ephemeris);
        AbsoluteDate date = START.shiftedBy(0.7 * PERIOD);
        Attitude attitude = law.getAttitude(ephemeris, date, FRAME);
        Rotation before = law.getAttitude(ephemeris, date.shiftedBy(-1), FRAME).getRotation();
        Rotation later = law.getAttitude(ephemeris, date.shiftedBy(1), FRAME).getRotation();

        assertClose(attitude.getSpin(), AngularCoordinates.estimateRate(before, later, 2), 1e-7);
        assertClose(
                tides.read(ephemeris.propagate(date)).spin(),
                attitude.getRotation().applyInverseTo(attitude.getSpin()),
                1e-12);
    }

    @Test
    void frameNeedsTheOrientation() {
        OrekitException refusal =
                assertThrows(OrekitException.class, () -> BodyFrames.frame(HotJupiter.tides(), "planet", ephemeris()));
        assertEquals(TidalMessages.NO_ORIENTATION, refusal.getSpecifier());
    }
}
