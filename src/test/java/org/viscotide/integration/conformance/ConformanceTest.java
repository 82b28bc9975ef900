package org.viscotide.integration.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orekit.forces.ForceModel;
import org.orekit.forces.maneuvers.propulsion.PropulsionModel;
import org.orekit.forces.maneuvers.trigger.ManeuverTriggers;
import org.orekit.propagation.events.DetectorModifier;
import org.viscotide.integration.conformance.Conformance.Method;

/** Whatever works on Orekit's own Dormand-Prince works on our integrators. */
@Tag("long")
class ConformanceTest {

    private static final double ORBITS = 1;

    /** The error of the reference itself, which shows beside kinks and in the dates of slow crossings. */
    private static final double FLOOR = 3e-11;

    static Stream<Case> cases() {
        return Conformance.cases().values().stream().flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void errorFallsWithTheTolerance(Case tried) {
        List<Conformance> flights = Conformance.of(tried, ORBITS);
        check(flights, Method.COLLOCATION, 0.1, 1e-6, 1e-8, 1e-11);
        check(flights, Method.DORMAND_PRINCE, 3000, 1e-8, 1e-13);
        assertTrue(flights.get(0).effect() > 1000 * FLOOR, tried + " is too faint to show a fault");
        for (Conformance flight : flights) {
            int least = tried.name().startsWith("EventSlopeFilter")
                    ? 3
                    : tried.name().contains("around") ? 7 : 0;
            assertTrue(flight.events() >= least, flight + " has too few events");
        }
    }

    /** Each error is within a multiple of its tolerance, and the worst falls tenfold, as far as the reference can show. */
    private static void check(List<Conformance> flights, Method method, double multiple, double... tolerances) {
        double[] worst = new double[tolerances.length];
        for (int k = 0; k < worst.length; k++) {
            for (Conformance flight : flights) {
                double error = flight.fly(method, tolerances[k]).error();
                assertTrue(
                        error < multiple * tolerances[k] + FLOOR,
                        flight + ", " + method + " at " + tolerances[k] + ": " + error);
                worst[k] = Math.max(worst[k], error);
            }
        }
        assertTrue(worst[worst.length - 1] < 0.1 * worst[0] + FLOOR, method + ": " + Arrays.toString(worst));
    }

    @Test
    void nothingInOrekitIsLeftOut() throws Exception {
        Set<String> untried = new TreeSet<>();
        List<String> tried = new ArrayList<>();
        cases().forEach(c -> tried.addAll(List.of(c.name().split("\\W+"))));
        var home = ForceModel.class.getProtectionDomain().getCodeSource().getLocation();
        try (JarFile jar = new JarFile(new File(home.toURI()))) {
            for (String file : jar.stream().map(ZipEntry::getName).toList()) {
                if (file.matches("org/orekit/.*/\\w+\\.class")) {
                    String name = file.replace(".class", "").replace('/', '.');
                    Class<?> type = Class.forName(name, false, getClass().getClassLoader());
                    if (isToBeTried(type) && !tried.contains(type.getSimpleName())) {
                        untried.add(type.getSimpleName());
                    }
                }
            }
        }
        // The first needs a rotating frame, which tides refuse. The others are in every flight, or in every burn.
        assertEquals(Set.of("CR3BPForceModel", "NewtonianAttraction", "ManeuverTriggerDetector"), untried);
    }

    private static boolean isToBeTried(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !Modifier.isAbstract(type.getModifiers())
                && Stream.of(ForceModel.class, PropulsionModel.class, ManeuverTriggers.class, DetectorModifier.class)
                        .anyMatch(kind -> kind.isAssignableFrom(type));
    }
}
