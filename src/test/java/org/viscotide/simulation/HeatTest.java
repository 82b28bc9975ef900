package org.viscotide.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.simulation.Runs.last;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.viscotide.Units;
import org.viscotide.internal.cli.Cli;
import org.viscotide.scenario.Scenario;

/** Holds temperatures to the laws as they are published, written out again here for the moon of io-balance.toml. */
class HeatTest {

    private static final double MASS = 8.932e22, RADIUS = 1821.6e3, E = 0.0041;
    private static final double N = 2 * Math.PI / (1.769138 * Units.DAY);
    private static final double DENSITY = MASS / (4 * Math.PI / 3 * Math.pow(RADIUS, 3));
    private static final double GRAVITY = Units.G * MASS / (RADIUS * RADIUS);
    private static final double RADIOACTIVITY = 5.1725e-12 * MASS;
    private static final String TEMPERATURE = "temperature_interior_K";

    /** Up to the critical melt fraction. */
    private static double viscosity(double t) {
        return 1e22 * Math.exp(3e5 / 8.314462618 * (1 / t - 1e-3) - 13.5 * Math.max(0, t - 1600) / 400);
    }

    private static double tide(double t, double e) {
        double rigidity = 60e9 * Math.min(1, Math.exp(40_000 / t - 25));
        Complex compliance = new Complex(1 / rigidity, -1 / (N * viscosity(t)));
        Complex k = compliance
                .multiply(DENSITY * GRAVITY * RADIUS / 9.5)
                .reciprocal()
                .add(1)
                .reciprocal()
                .multiply(1.5);
        double share = Units.JUPITER_MASS / (Units.JUPITER_MASS + MASS);
        return -10.5 * k.getImaginary() * Math.pow(N * RADIUS, 5) * e * e * share * share / Units.G;
    }

    private static double cooling(double t) {
        double rayleigh =
                5.2e-5 * DENSITY * GRAVITY * (t - 110) * Math.pow(RADIUS, 3) / (viscosity(t) * 3.75 / (DENSITY * 1260));
        return 4 * Math.PI * RADIUS * 3.75 * (t - 110) * Math.max(2, Math.cbrt(rayleigh / 1100));
    }

    private static double surplus(double t, double e) {
        return tide(t, e) + RADIOACTIVITY - cooling(t);
    }

    private static double root(double low, double high, double e) {
        double middle = (low + high) / 2;
        assertTrue(surplus(low, e) * surplus(high, e) <= 0);
        if (high - low < 1e-7) {
            return middle;
        }
        return surplus(low, e) * surplus(middle, e) <= 0 ? root(low, middle, e) : root(middle, high, e);
    }

    @Test
    void ratesFindsTheThreeBalancesOfAnIoLikeMoon() {
        List<MatchResult> found = Pattern.compile("(\\w+) balance +([0-9.]+) K")
                .matcher(Cli.run("rates", "examples/io-balance.toml").out())
                .results()
                .toList();
        assertEquals(
                List.of("stable", "unstable", "stable"),
                found.stream().map(line -> line.group(1)).toList());
        double[] bounds = {500, 1400, 1700, 1800};
        for (int i = 0; i < 3; i++) {
            assertEquals(
                    root(bounds[i], bounds[i + 1], E),
                    Double.parseDouble(found.get(i).group(2)),
                    0.01);
        }
    }

    /** A heat capacity a million times too small lets the temperature settle before e decays, and cools just as fast. */
    private static Scenario quick(String engine, double temperature, String duration) {
        return Runs.scenario(
                "examples/io-balance",
                "run.engine=" + engine,
                "run.duration=" + duration,
                "run.samples=1",
                "io.orbit.elements=mean",
                "io.rheology.heat.temperature=" + temperature + " K",
                "io.rheology.heat.specific_heat=1260e-6 J/kg/K",
                "io.rheology.heat.nusselt_factor=100");
    }

    /** The direct moon librates, which adds 2 % to its heat and moves both balances by up to 1 K. */
    @ParameterizedTest
    @CsvSource({"secular, 0.1, 0.016, 8 yr", "auto, 3, 1, 4 yr", "direct, 3, 1, 4 yr"})
    void theMoonLeavesTheUnstableBalanceOnEitherSideAndSettlesAtTheStableOne(
            String engine, double nudge, double allowed, String duration) {
        double unstable = root(1400, 1700, E);
        Result above = new Simulation().run(quick(engine, unstable + nudge, duration));
        double e = last(above, "io", Double.isNaN(last(above, "io", "mean_e")) ? "e" : "mean_e");
        assertEquals(root(1700, 1800, e), last(above, "io", TEMPERATURE), allowed);
        Result below = new Simulation().run(quick(engine, unstable - nudge, duration));
        assertTrue(last(below, "io", TEMPERATURE) < unstable - 30);
    }

    /** At constant angular momentum the heat comes out of e^2, which is a second equation beside the temperature's. */
    @Test
    void heatAndEccentricityEvolveTogetherAsTheirTwoEquationsDo() {
        double orbit = 0.5 * MASS * Math.cbrt(Math.pow(Units.G * N * Units.JUPITER_MASS, 2));
        double t = 1700;
        double squared = 1e-4;
        int steps = 20_000;
        double step = 2e6 * Units.YEAR / steps;
        for (int i = 0; i < steps; i++) {
            double e = Math.sqrt(squared);
            double midT = t + step / 2 * surplus(t, e) / (MASS * 1260);
            double midE = Math.sqrt(squared - step / 2 * tide(t, e) / orbit);
            t += step * surplus(midT, midE) / (MASS * 1260);
            squared -= step * tide(midT, midE) / orbit;
            if (i == steps / 100 - 1) {
                Result early = run("20 kyr");
                assertEquals(t, last(early, "io", TEMPERATURE), 0.002);
                assertEquals(1, last(early, "io", "e") / Math.sqrt(squared), 3e-3);
            }
        }
        assertEquals(t, last(run("2 Myr"), "io", TEMPERATURE), 3e-4);
    }

    private static Result run(String duration) {
        return Runs.run(
                "examples/io-balance",
                "io.rheology.heat.temperature=1700 K",
                "io.orbit.e=0.01",
                "run.samples=1",
                "run.duration=" + duration);
    }

    /** With no cooling, all that the orbit loses stays in the moon, through the solidus, the latent heat and the collapse. */
    @ParameterizedTest
    @ValueSource(strings = {"secular", "direct"})
    void anInsulatedMoonKeepsTheTidesHeatThroughEveryKink(String engine) {
        Result result = new Simulation()
                .run(quick(engine, 1590, "0.1 yr")
                        .with("io.orbit.e", 0.05)
                        .with("io.rheology.heat.nusselt_factor", 0)
                        .with("io.rheology.heat.conductivity", "1e-9 W/m/K")
                        .with("io.rheology.heat.radioactivity", "none")
                        .with("io.rheology.heat.latent_heat", "0.3 J/kg"));
        assertEquals(Status.DONE, result.status(), result.reason());
        double t = last(result, "io", TEMPERATURE);
        assertTrue(t > 1800);
        double stored = MASS * (1260e-6 * (t - 1590) + 0.3 * (t - 1600) / 400);
        assertEquals(1, last(result, "io", "mean_heating_W") * 0.1 * Units.YEAR / stored, 1e-8);
        assertEquals(0, energyError(result), 1e-4);
    }

    /** Returns the summary's error of energy, as a part of the heat. */
    private static double energyError(Result result) {
        return Double.parseDouble(Pattern.compile("(\\S+) of the heat")
                .matcher(result.summary())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    /** The mantle creeps, and both it and the layer above are heated. */
    @Test
    void theEnginesWarmALayeredMoonAlike() {
        String heat = "reference_temperature = 1500 K, specific_heat = 2e-4 J/kg/K";
        Scenario moon = Runs.scenario(
                "reference/layers/io",
                "io.rheology.max_degree=2",
                "io.orbit.e=0.05",
                "io.orbit.elements=mean",
                "io.rheology.layers.mantle.model=andrade",
                "io.rheology.layers.mantle.alpha=0.3",
                "io.rheology.layers.mantle.viscosity=1e18 Pa s",
                "io.rheology.layers.mantle.heat={temperature = 1500 K, " + heat + "}",
                "io.rheology.layers.asthenosphere.heat={temperature = 1400 K, top_temperature = 900 K, " + heat + "}",
                "run.samples=1",
                "run.duration=30 d");
        Result secular = new Simulation().run(moon.with("run.engine", "secular"));
        Result direct = new Simulation().run(moon);
        for (String layer : List.of("mantle", "asthenosphere")) {
            String column = "temperature_" + layer + "_K";
            double start = secular.table("io").column(column)[0];
            assertTrue(last(secular, "io", column) > start + 2);
            assertEquals(1, (last(direct, "io", column) - start) / (last(secular, "io", column) - start), 0.01);
        }
    }

    @Test
    void theExampleRunsAwayAndThenCools() {
        Result result =
                Runs.run("examples/moon-runaway", "run.samples=52", "run.tolerance=1e-4", "run.duration=26 Myr");
        assertEquals(Status.DONE, result.status(), result.reason());
        assertTrue(Arrays.stream(result.table("moon").column("temperature_mantle_K"))
                        .max()
                        .orElseThrow()
                > 1700);
        assertTrue(last(result, "moon", "temperature_mantle_K") < 1600);
        assertEquals(0, energyError(result), 1e-6);
    }
}
