package org.viscotide.simulation.internal;

import static org.viscotide.simulation.internal.OrdinaryBodies.quantity;
import static org.viscotide.simulation.internal.OrdinaryBodies.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.viscotide.Units;
import org.viscotide.scenario.internal.ScenarioSource;

/**
 * A system of the kinds that users run for millions of years, drawn from a seed. Unlike a {@link RandomPair} or a
 * {@link RandomSystem}, whose tides are made strong enough for a direct run, it has realistic bodies.
 */
final class OrdinarySystem {

    /** The kinds of system, each with its weight in the draw. */
    enum Family {
        HOT_JUPITER(5),
        KOZAI(1.5),
        ROCKY(6),
        MOONS(5),
        EARTH_MOON(2.5),
        BINARY(3),
        DWARFS(1.5);

        private final double weight;

        Family(double weight) {
            this.weight = weight;
        }
    }

    private static final double SUN = Units.SOLAR_MASS;
    private static final double JUPITER = Units.JUPITER_MASS;

    final Family family;

    /** The tables of the scenario, which a test may change before it asks for the {@link #source}. */
    final Map<String, Object> run;

    final List<Map<String, Object>> bodies = new ArrayList<>();

    private final OrdinaryBodies draw;
    private final Rotation axes;

    /** Draws a system, and gives its orbits in axes that are turned by a rotation. */
    OrdinarySystem(long seed, Rotation axes) {
        this.axes = axes;
        draw = new OrdinaryBodies(seed);
        family = family();
        double size = draw.uniform(0, 1);
        int count = size < 0.55 ? 2 : size < 0.9 ? 3 : 4;
        switch (family) {
            case HOT_JUPITER -> hotJupiter();
            case KOZAI -> kozai();
            case ROCKY -> rocky(count);
            case MOONS -> moons(count);
            case EARTH_MOON -> earthAndMoon();
            case BINARY -> binary();
            case DWARFS -> dwarfs();
        }
        while (family != Family.KOZAI && bodies.size() > count) {
            bodies.remove(count);
        }
        run = settings();
    }

    ScenarioSource source() {
        return ScenarioSource.of(Map.of("run", run, "body", bodies));
    }

    private Family family() {
        double total = 0;
        Family chosen = Family.HOT_JUPITER;
        for (Family each : Family.values()) {
            total += each.weight;
            chosen = draw.odds(each.weight / total) ? each : chosen;
        }
        return chosen;
    }

    private Map<String, Object> settings() {
        double myr = draw.log(1, 4500);
        boolean backward = draw.odds(0.1) && !bodies.toString().contains("heat=");
        Map<String, Object> settings = table(
                "engine",
                draw.oneOf("auto", "secular"),
                "duration",
                quantity(backward ? -Math.min(myr, 300) : myr, "Myr"),
                "samples",
                30,
                "spacing",
                "log",
                "obliquity_thresholds",
                List.of("1 deg", "10 deg"),
                "spin_ratios",
                List.of(1.5, 2.25),
                "relativity",
                draw.odds(family == Family.KOZAI ? 0.8 : 0.3));
        for (Map<String, Object> body : bodies) {
            if (backward && body.get("evolution") instanceof Map<?, ?> evolution) {
                body.put("evolution", table("track", Objects.requireNonNull(evolution.get("track")), "age", "2 Gyr"));
            }
        }
        if (draw.odds(0.5)) {
            settings.put("stop_at", List.of("roche_limit"));
        }
        return settings;
    }

    private void hotJupiter() {
        double mass = draw.uniform(0.8, 1.2);
        double a = axis(mass * SUN, draw.log(2, 12));
        bodies.add(draw.star("star", mass, 0.7));
        add(draw.giant("planet", draw.log(0.4, 5), draw.log(1e4, 1e6), 0.4, 0.25, 40), a, 0.45, 10);
        addFar("outer", draw.log(0.3, 5) * JUPITER, a * draw.log(15, 80), 0.4, tilt(30));
        addFar("binary", draw.log(0.2, 1) * SUN, draw.log(300, 2000) * Units.AU, 0.5, tilt(80));
    }

    private void kozai() {
        bodies.add(draw.star("star", draw.uniform(0.8, 1.2), 0.5));
        add(
                draw.giant("planet", draw.log(0.5, 5), draw.log(1e3, 1e5), 0, 0.2, 40),
                draw.uniform(1, 5) * Units.AU,
                0.2,
                0);
        addFar("binary", draw.log(0.3, 1) * SUN, draw.log(200, 1000) * Units.AU, 0.6, draw.uniform(50, 88));
    }

    private void rocky(int count) {
        double mass = draw.odds(0.5) ? draw.uniform(0.1, 0.6) : draw.uniform(0.7, 1.1);
        double days = mass < 0.65 ? draw.log(2, 40) : draw.log(3, 250);
        bodies.add(draw.star("star", mass, 0.35));
        for (String name : List.of("b", "c", "d").subList(0, count - 1)) {
            double radius = draw.uniform(0.6, 1.5) * Units.EARTH_RADIUS;
            Map<String, Object> planet = draw.world(name, radius, false, draw.spin(8, 100, 0.35, 45), 0.3);
            if (bodies.size() > 1 && draw.odds(0.5)) {
                planet = table("name", name, "mass", quantity(OrdinaryBodies.mass(radius, false), "kg"));
            } else if (days > 25 && draw.odds(0.6)) {
                planet.put(
                        "thermal_tide",
                        table(
                                "pressure", quantity(draw.log(100, 1200), "Pa"),
                                "frequency", quantity(draw.log(4e-7, 2e-5), "rad/s")));
            }
            add(planet, axis(mass * SUN, days), count == 2 ? 0.25 : 0.08, 3);
            days *= draw.log(2.3, 8);
        }
    }

    private void moons(int count) {
        double mass = draw.log(0.3, 3);
        double days = draw.log(1.5, 12);
        bodies.add(
                draw.odds(0.7)
                        ? draw.giant("planet", mass, draw.log(3e3, 1e5), 0, 0.15, 1)
                        : table("name", "planet", "mass", quantity(mass, "Mjup")));
        boolean sun = count == 4 || (count == 3 && draw.odds(0.6));
        for (String name : List.of("inner", "outer").subList(0, count - (sun ? 2 : 1))) {
            add(
                    draw.world(name, draw.log(500e3, 2600e3), draw.odds(0.5), draw.spin(8, 100, 0.75, 45), 0.35),
                    axis(mass * JUPITER, days),
                    0.06,
                    0.5);
            days *= draw.log(2.3, 5);
        }
        addFar("sun", SUN, draw.uniform(4, 12) * Units.AU, 0.08, tilt(27));
    }

    private void earthAndMoon() {
        bodies.add(
                draw.world("earth", draw.uniform(0.8, 1.2) * Units.EARTH_RADIUS, false, draw.spin(8, 24, 0, 45), 0.1));
        add(
                draw.world("moon", draw.uniform(1200e3, 1900e3), false, draw.spin(8, 100, 0.8, 45), 0.5),
                draw.uniform(20, 60) * Units.EARTH_RADIUS,
                0.08,
                5);
        addFar("sun", SUN, draw.uniform(1, 1.6) * Units.AU, 0.04, tilt(5));
        addFar("jupiter", JUPITER, 5.2 * Units.AU, 0.05, tilt(2));
    }

    private void binary() {
        double one = draw.uniform(0.7, 1.2);
        double two = draw.uniform(0.3, 1);
        double a = axis((one + two) * SUN, draw.log(4, 30));
        bodies.add(draw.star("A", one, 1));
        add(draw.star("B", two, 0.8), a, 0.5, 5);
        if (draw.odds(0.6)) {
            addFar("third", draw.log(0.2, 1) * SUN, a * draw.log(30, 1000), 0.5, tilt(85));
        } else {
            addFar("third", draw.log(0.1, 2) * JUPITER, a * draw.log(6, 20), 0.1, tilt(4));
        }
    }

    private void dwarfs() {
        bodies.add(draw.world("pluto", draw.uniform(700e3, 1200e3), true, draw.spin(8, 100, 0, 45), 0.2));
        add(
                draw.world("charon", draw.uniform(300e3, 600e3), true, draw.spin(8, 100, 0.3, 45), 0.4),
                draw.log(8e6, 20e6),
                0.2,
                5);
        addFar("sun", SUN, 40 * Units.AU, 0.25, tilt(70));
    }

    /** Returns the semi-major axis in m of an orbit about a mass in kg. */
    private static double axis(double mass, double days) {
        return Math.cbrt(Units.G * mass * Math.pow(days * Units.DAY / (2 * Math.PI), 2));
    }

    /** Returns an inclination in degrees, up to a most. */
    private double tilt(double most) {
        return draw.odds(0.7) ? most * draw.uniform(0, 1) : 0;
    }

    private void add(Map<String, Object> body, double a, double mostE, double mostTilt) {
        body.put("orbit", orbit(a, mostE, tilt(mostTilt)));
        bodies.add(body);
    }

    /** Adds a point mass on an orbit about all the others, with its inclination in degrees. */
    void addFar(String name, double mass, double a, double mostE, double inclination) {
        Map<String, Object> orbit = orbit(a, mostE, inclination);
        orbit.put("jacobi", true);
        bodies.add(table("name", name, "mass", quantity(mass, "kg"), "orbit", orbit));
    }

    private Map<String, Object> orbit(double a, double mostE, double inclination) {
        double[] angles = {draw.uniform(0, 2 * Math.PI), Math.toRadians(inclination), draw.uniform(0, 2 * Math.PI)};
        if (axes.getAngle() > 0) {
            angles = axes.applyTo(new Rotation(
                            RotationOrder.ZXZ, RotationConvention.VECTOR_OPERATOR, angles[0], angles[1], angles[2]))
                    .getAngles(RotationOrder.ZXZ, RotationConvention.VECTOR_OPERATOR);
        }
        // Left out, the kind of elements would depend on the number of bodies.
        return table(
                "a", quantity(a, "m"),
                "e", draw.odds(0.9) ? draw.log(mostE / 20, mostE) : 0.0,
                "node", quantity(angles[0], "rad"),
                "inclination", quantity(angles[1], "rad"),
                "periapsis", quantity(angles[2], "rad"),
                "mean_anomaly", quantity(draw.uniform(0, 360), "deg"),
                "elements", draw.odds(0.7) ? "mean" : "osculating");
    }
}
