package org.viscotide.simulation.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.viscotide.Units;

/** Draws the stars, giant planets and solid bodies of an {@link OrdinarySystem}, as the tables of a scenario. */
final class OrdinaryBodies {

    private static final Map<String, Object> SUN_TRACK = table(
            "age_Myr", List.of(5, 10, 20, 40, 200, 1000, 4600, 8000),
            "radius_Rsun", List.of(1.45, 1.15, 1.02, 0.9, 0.89, 0.91, 1.0, 1.17),
            "xi", List.of(0.2, 0.17, 0.11, 0.085, 0.083, 0.081, 0.072, 0.058),
            "k2", List.of(0.26, 0.2, 0.09, 0.045, 0.043, 0.041, 0.03, 0.02),
            "temperature_K", List.of(4300, 4350, 4950, 5650, 5650, 5670, 5770, 5800));

    private static final Map<String, Object> GIANT_TRACK =
            table("age_Myr", List.of(1, 10, 100, 1000, 8000), "radius_Rjup", List.of(1.7, 1.45, 1.25, 1.1, 1.02));

    private static final String LAG = "constant-time-lag";
    private static final String Q = "constant-q";
    private static final String[] FLUIDS = {LAG, LAG, Q, Q, "maxwell", "creep", "modes", "table"};

    private final SplittableRandom random;

    OrdinaryBodies(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Returns a table that can be changed, from its keys and values in turn. */
    static Map<String, Object> table(Object... entries) {
        Map<String, Object> table = new LinkedHashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            table.put((String) entries[i], entries[i + 1]);
        }
        return table;
    }

    static String quantity(double value, String unit) {
        return value + " " + unit;
    }

    double uniform(double low, double high) {
        return random.nextDouble(low, high);
    }

    double log(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    boolean odds(double probability) {
        return random.nextDouble() < probability;
    }

    String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Returns a spin that is synchronous with some probability, and otherwise has a period between two, in hours. */
    Map<String, Object> spin(double shortest, double longest, double synchronous, double mostDegrees) {
        boolean locked = odds(synchronous);
        Map<String, Object> spin = locked ? table("ratio", 1) : table("period", quantity(log(shortest, longest), "h"));
        if (odds(0.6)) {
            spin.put("obliquity", quantity(uniform(0, locked ? mostDegrees / 8 : mostDegrees), "deg"));
            spin.put("precession", quantity(uniform(0, 360), "deg"));
        }
        return spin;
    }

    /** Returns a weak tide of one of some models, with about a quality factor at a period of two days. */
    private Map<String, Object> fluid(double love, double quality, String... models) {
        double lag = Units.DAY / (Math.PI * quality);
        String model = oneOf(models);
        return switch (model) {
            case LAG -> table("model", model, "love", love, "time_lag", quantity(lag, "s"));
            case Q -> table("model", model, "love", love, "Q", quality);
            case "modes" ->
                table(
                        "model",
                        model,
                        "elastic",
                        love / 2,
                        "modes",
                        List.of(table("weight", love / 2, "tau", quantity(2 * lag, "s"))));
            case "table" -> table("model", model, "table", powerLaw(love, quality));
            default -> table("model", model, "love", love, "tau", quantity(lag, "s"));
        };
    }

    private static List<List<Object>> powerLaw(double love, double quality) {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(List.of("0 rad/s", love, 0));
        for (double days : new double[] {0.02, 0.2, 2, 20, 200, 2000}) {
            rows.add(List.of(quantity(days, "d"), love, -love / quality * Math.pow(2 / days, 0.3)));
        }
        return rows;
    }

    private Map<String, Object> solid(boolean ice, boolean heated) {
        double rigidity = ice ? 3.3 : uniform(50, 90);
        double viscosity = heated ? (ice ? 1e14 : 1e22) : ice ? log(1e13, 1e17) : log(1e17, 1e22);
        String model = oneOf("maxwell", "maxwell", "andrade", "andrade", "burgers", "sundberg-cooper");
        Map<String, Object> law =
                table("model", model, "rigidity", quantity(rigidity, "GPa"), "viscosity", quantity(viscosity, "Pa s"));
        if (model.equals("andrade") || model.equals("sundberg-cooper")) {
            law.put("alpha", uniform(0.2, 0.35));
        }
        if (model.equals("burgers") || model.equals("sundberg-cooper")) {
            law.put("voigt_rigidity", quantity(5 * rigidity, "GPa"));
            law.put("voigt_viscosity", quantity(viscosity / 50, "Pa s"));
        }
        if (heated) {
            law.put("heat", ice ? warmIce() : warmRock());
        }
        return law;
    }

    private Map<String, Object> warmIce() {
        return table(
                "temperature", quantity(uniform(200, 260), "K"),
                "reference_temperature", "270 K",
                "top_temperature", "100 K",
                "activation_energy", "60 kJ/mol",
                "solidus", "270 K",
                "liquidus", "275 K",
                "specific_heat", "2000 J/kg/K",
                "conductivity", "2.3 W/m/K",
                "expansivity", "1.6e-4 /K");
    }

    private Map<String, Object> warmRock() {
        return table(
                "temperature", quantity(uniform(1200, 1700), "K"),
                "reference_temperature", "1000 K",
                "top_temperature", "250 K",
                "radioactivity", "chondritic");
    }

    /** Returns a star of some solar masses, which deforms with some probability. */
    Map<String, Object> star(String name, double mass, double deforms) {
        Map<String, Object> star =
                table("name", name, "mass", quantity(mass, "Msun"), "radius", quantity(Math.pow(mass, 0.85), "Rsun"));
        if (!odds(deforms)) {
            return star;
        }
        star.put("spin", spin(48, 700, 0, 40));
        boolean tracked = mass > 0.85 && mass < 1.15 && odds(0.5);
        if (tracked) {
            Map<String, Object> rheology = fluid(0.03, log(1e4, 1e6), LAG, Q, "maxwell");
            rheology.remove("love");
            star.remove("radius");
            star.put("rheology", rheology);
            star.put("evolution", table("track", SUN_TRACK, "age", quantity(log(5, 2000), "Myr")));
        } else {
            star.put("moment_of_inertia", mass > 0.7 ? 0.07 : 0.2);
            star.put("rheology", fluid(mass > 0.7 ? 0.03 : 0.28, log(1e4, 1e6), FLUIDS));
        }
        if (odds(0.55)) {
            boolean matt = odds(0.5);
            Map<String, Object> wind = table("model", matt ? "matt-2015" : "kawaler");
            if (matt && !tracked) {
                wind.put("temperature", quantity(Math.min(6100, 2800 + 2950 * mass), "K"));
            }
            star.put("wind", wind);
        }
        return star;
    }

    /** Returns a planet of some Jupiter masses, which is synchronous and follows a track with some probabilities. */
    Map<String, Object> giant(
            String name, double mass, double quality, double synchronous, double tracked, double mostDegrees) {
        Map<String, Object> planet = table(
                "name", name,
                "mass", quantity(mass, "Mjup"),
                "moment_of_inertia", 0.25,
                "spin", spin(9, 30, synchronous, mostDegrees),
                "rheology", fluid(uniform(0.3, 0.55), quality, FLUIDS));
        if (odds(tracked)) {
            planet.put("evolution", table("track", GIANT_TRACK, "age", quantity(log(5, 1000), "Myr")));
        } else {
            planet.put("radius", quantity(uniform(0.9, 1.3), "Rjup"));
        }
        if (odds(0.4)) {
            planet.put("inertia", "deformed");
        }
        return planet;
    }

    /** Returns the mass in kg of a solid body with a radius in m. */
    static double mass(double radius, boolean ice) {
        return 4.19 * Math.pow(radius, 3) * (ice ? 2200 : 3500 + 2000 * radius / Units.EARTH_RADIUS);
    }

    /** Returns a solid body with a radius in m, which has a permanent figure with some probability. */
    Map<String, Object> world(String name, double radius, boolean ice, Map<String, Object> spin, double figured) {
        Map<String, Object> body = table("name", name, "spin", spin);
        double kind = uniform(0, 1);
        boolean heated = odds(0.4);
        if (kind < 0.35) {
            body.put("rheology", table("model", "layers", "layers", layers(radius, ice, heated)));
        } else {
            double love = Math.min(0.4, 0.3 * Math.pow(radius / Units.EARTH_RADIUS, 1.5));
            body.putAll(table(
                    "mass",
                    quantity(mass(radius, ice), "kg"),
                    "radius",
                    quantity(radius, "m"),
                    "moment_of_inertia",
                    0.34,
                    "rheology",
                    kind < 0.7 ? solid(ice, heated) : fluid(love, log(10, 300), LAG, Q)));
        }
        if (odds(figured)) {
            double c22 = log(1e-6, 3e-5);
            body.put("figure", table("C22", c22, "J2", 5 * c22, "includes_rotational_bulge", false));
        } else if (odds(0.4)) {
            body.put("inertia", "deformed");
        }
        return body;
    }

    private List<Map<String, Object>> layers(double radius, boolean ice, boolean heated) {
        if (ice) {
            return List.of(
                    layer("rock", 0.8 * radius, 3300, solid(false, false)),
                    layer("ocean", 0.96 * radius, 1000, table("model", "fluid")),
                    layer("ice", radius, 920, solid(true, heated)));
        }
        double size = radius / Units.EARTH_RADIUS;
        return List.of(
                        layer("core", 0.52 * radius, 5000 + 5000 * size, table("model", "fluid")),
                        layer("mantle", 0.98 * radius, 3200 + 1200 * size, solid(false, heated)),
                        layer("crust", radius, 2900, table("model", "elastic", "rigidity", "40 GPa")))
                .subList(0, odds(0.5) ? 2 : 3);
    }

    private static Map<String, Object> layer(String name, double radius, double density, Map<String, Object> law) {
        law.putAll(table("name", name, "radius", quantity(radius, "m"), "density", quantity(density, "kg/m3")));
        return law;
    }
}
