package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.viscotide.Units.YEAR;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.viscotide.secular.ClosedForms;
import org.viscotide.secular.Planets;
import org.viscotide.secular.SecularEvolution;
import org.viscotide.secular.SecularState;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;
import org.viscotide.tide.TidalState;

class SecularBridgeTest {

    private static final DeformableBody PLANET = Planets.maxwell(100);

    private final Tides tides = new Tides(new PointMass("star", Planets.STAR), PLANET).withHeatBudget();
    private final KeplerianOrbit orbit = new KeplerianOrbit(
            Planets.AXIS,
            0.3,
            0.4,
            1,
            2,
            3,
            PositionAngleType.MEAN,
            FramesFactory.getGCRF(),
            AbsoluteDate.ARBITRARY_EPOCH,
            tides.getMu());
    private final SpacecraftState start =
            tides.initialState(orbit, Spin.of(new Vector3D(3.3 * Planets.MEAN_MOTION, Vector3D.PLUS_K)));
    private final SecularBridge bridge = new SecularBridge(tides, start);

    @Test
    void aStateComesBackUnchanged() {
        SpacecraftState back = bridge.toSpacecraftState(bridge.evolution().state(), 3);
        assertEquals(start.getDate(), back.getDate());
        assertEquals(0, back.getPosition().distance(start.getPosition()), 1e-13 * Planets.AXIS);
        assertEquals(1, tides.read(back).epsilon() / tides.read(start).epsilon(), 1e-9);
    }

    @Test
    void theDirectPropagatorTakesOverACapturedSpinWithNoTransient() {
        SecularEvolution evolution = bridge.evolution();
        SecularState captured = evolution.advanceTo(1e5 * YEAR);
        assertEquals("3:1", evolution.resonance(1).orElseThrow());
        SpacecraftState resumed = bridge.toSpacecraftState(captured, 3);
        assertEquals(captured.time(), bridge.toSecularState(resumed).time(), 1e-3);

        double span = 200 * 2 * Math.PI / captured.meanMotion(tides.getMu());
        SpacecraftState end =
                tides.propagator(resumed).propagate(resumed.getDate().shiftedBy(span));
        TidalState tide = tides.read(end);
        double omega = captured.secondSpin().getNorm();
        assertEquals(omega, tide.spin().getNorm(), 1e-5 * omega);
        double heat = evolution.heating(1) * span;
        assertEquals(heat, tides.conserved(end).heat(), 1e-3 * heat);
        double j2 = ClosedForms.meanJ2(PLANET, Planets.STAR, captured.a(), captured.e(), omega, 0);
        assertEquals(j2, tide.j2(), 0.01 * j2);
    }

    @Test
    void refusesAThirdBody() {
        Tides three = tides.withBody(new PointMass("companion", 1e27));
        assertThrows(IllegalArgumentException.class, () -> new SecularBridge(three, start));
    }
}
