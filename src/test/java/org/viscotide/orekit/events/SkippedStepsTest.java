package org.viscotide.orekit.events;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.N;
import static org.viscotide.orekit.HotJupiter.PERIOD;
import static org.viscotide.orekit.HotJupiter.STAR;
import static org.viscotide.orekit.HotJupiter.START;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.events.EventShifter;
import org.orekit.propagation.events.EventsLogger;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.viscotide.orekit.HotJupiter;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Inertia;

/** Steps that Orekit is not shown hide no event. A step handler makes it see them all. */
class SkippedStepsTest {

    private static final DeformableBody PLANET = HotJupiter.planet(new Maxwell(1e-6, 30 / N));
    private static final Tides TIDES = new Tides(STAR, PLANET);
    private static final double ROCHE = PLANET.rocheDistance(STAR.mass());
    private static final double E = 0.9;
    private static final double AXIS = 0.95 * ROCHE / (1 - E);
    private static final double MOTION = Math.sqrt(TIDES.getMu() / (AXIS * AXIS * AXIS));

    private static List<Double> dates(
            Tides tides, SpacecraftState start, EventDetector detector, double span, boolean handled) {
        NumericalPropagator propagator = tides.propagator(start);
        EventsLogger log = new EventsLogger();
        propagator.addEventDetector(log.monitorDetector(detector));
        if (handled) {
            propagator.setStepHandler(step -> {});
        }
        propagator.propagate(START.shiftedBy(span));
        List<Double> dates = new ArrayList<>();
        log.getLoggedEvents().forEach(event -> dates.add(event.getDate().durationFrom(START)));
        return dates;
    }

    private static List<Double> passages(UnaryOperator<EventDetector> wrapper, boolean handled) {
        SpacecraftState start = TIDES.initialState(
                new KeplerianOrbit(AXIS, E, 0, 0, 0, Math.PI, PositionAngleType.MEAN, FRAME, START, TIDES.getMu()),
                HotJupiter.spin(1, 0));
        EventDetector roche = new RocheLimitDetector(TIDES, "planet").withHandler((s, d, up) -> Action.CONTINUE);
        return dates(TIDES, start, wrapper.apply(roche), 8 * Math.PI / MOTION, handled);
    }

    @Test
    void everyPassageWithinTheRocheLimitIsFoundWhereKeplerPutsIt() {
        double anomaly = Math.acos((1 - ROCHE / AXIS) / E);
        double inside = anomaly - E * Math.sin(anomaly);
        List<Double> found = passages(detector -> detector, false);
        assertEquals(8, found.size());
        for (int i = 0; i < 8; i++) {
            assertEquals((i / 2 * 2 + 1) * Math.PI + (i % 2 == 0 ? -inside : inside), MOTION * found.get(i), 1e-3);
        }
    }

    @Test
    void aShiftedLimitIsCheckedInEveryStep() {
        UnaryOperator<EventDetector> later = detector -> new EventShifter(detector, true, 0.1 / MOTION, 0.1 / MOTION);
        assertEquals(8, passages(later, false).size());
        assertEquals(passages(later, true), passages(later, false));
    }

    @Test
    void aCaptureHasTheSameDate() {
        Tides tides = new Tides(STAR, HotJupiter.planet(new Maxwell(0.5, 30 / N)));
        SpacecraftState start = tides.initialState(HotJupiter.flat(tides, HotJupiter.A, 0.2), HotJupiter.spin(1.52, 0));
        List<Double> seen = dates(tides, start, new ResonanceDetector(tides, "planet"), 50 * PERIOD, true);
        List<Double> skipped = dates(tides, start, new ResonanceDetector(tides, "planet"), 50 * PERIOD, false);
        assertTrue(seen.size() == 1 && skipped.size() == 1, seen + " and " + skipped);
        assertEquals(seen.get(0), skipped.get(0), 1e-3);
    }

    /** The ratio and the obliquity swing with the orbit as they pass, so each is crossed many times, some only just. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyCrossingOfASpinIsFound(boolean ratio) {
        Tides tides = new Tides(STAR, HotJupiter.planet(new Maxwell(0.5, 100)).withInertia(Inertia.DEFORMED));
        SpacecraftState start =
                tides.initialState(HotJupiter.flat(tides, HotJupiter.A, 0.2), HotJupiter.spin(2.1, 0.6));
        EventDetector detector =
                ratio ? new SpinRatioDetector(tides, "planet", 2, 1) : new ObliquityDetector(tides, "planet", 0.57);
        List<Double> seen = dates(tides, start, detector, 300 * PERIOD, true);
        List<Double> skipped = dates(tides, start, detector, 300 * PERIOD, false);
        assertTrue(seen.size() > 4 && seen.get(0) > 10 * PERIOD, "" + seen);
        assertEquals(seen.size(), skipped.size());
        for (int i = 0; i < seen.size(); i++) {
            assertEquals(seen.get(i), skipped.get(i), 1e-2);
        }
    }
}
