package org.viscotide.simulation.internal;

import static org.viscotide.simulation.internal.OrdinaryBodies.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.viscotide.Units;
import org.viscotide.event.Event;
import org.viscotide.event.EventKind;
import org.viscotide.simulation.Status;

/** One {@link OrdinarySystem}, run as it is drawn, and again with changes that must leave its events alone. */
final class EventSurvey {

    /** The changes. */
    enum Change {
        RESTART,
        TOLERANCE,
        ROTATION,
        WIND,
        SPECK,
        THERMAL_TIDE
    }

    /** The share of its time by which an event may move. */
    private static final double NEARLY = 0.02;

    final BoundedRun plain;

    private final long seed;
    private final int steps;

    /** Runs the system of a seed, for at most some steps. */
    EventSurvey(long seed, int steps) {
        this.seed = seed;
        this.steps = steps;
        plain = new BoundedRun(new OrdinarySystem(seed, Rotation.IDENTITY).source(), Double.POSITIVE_INFINITY, steps);
    }

    /** Returns the changes to try. The negligible effects take turns, since each puts a pair on the hierarchy's engine. */
    List<Change> changes() {
        Change negligible =
                List.of(Change.WIND, Change.SPECK, Change.THERMAL_TIDE).get((int) (seed % 3));
        return List.of(Change.RESTART, Change.TOLERANCE, Change.ROTATION, negligible);
    }

    /** Returns the scenario with a change. A restart leaves it as it is. */
    OrdinarySystem system(Change change) {
        OrdinarySystem system = new OrdinarySystem(
                seed, change == Change.ROTATION ? new Rotation(0.3, -0.5, 0.7, 0.4, true) : Rotation.IDENTITY);
        List<Map<String, Object>> spinning =
                system.bodies.stream().filter(body -> body.containsKey("spin")).toList();
        Map<String, Object> last = spinning.get(spinning.size() - 1);
        switch (change) {
            case TOLERANCE -> system.run.put("tolerance", seed % 2 == 0 ? 1e-10 : 1e-8);
            case WIND -> last.putIfAbsent("wind", table("model", "skumanich", "coefficient", "1e-30 s"));
            case SPECK -> system.addFar("speck", 1, 1e5 * Units.AU, 0.1, 20);
            case THERMAL_TIDE -> {
                Object star = system.bodies
                        .get(system.bodies.indexOf(last) == 0 ? 1 : 0)
                        .get("name");
                last.putIfAbsent(
                        "thermal_tide",
                        table("pressure", "1e-9 Pa", "frequency", "1e-6 rad/s", "star", String.valueOf(star)));
            }
            default -> {}
        }
        return system;
    }

    /** Runs the system with a change, as far as the plain run has come. */
    BoundedRun run(Change change) {
        double end = plain.state.status() == Status.UNFINISHED ? plain.state.time() : Double.POSITIVE_INFINITY;
        return change == Change.RESTART
                ? new BoundedRun(system(change).source(), restartTime(), steps)
                        .resume("run.tolerance=1.1e-9", end, steps)
                : new BoundedRun(system(change).source(), end, steps);
    }

    /** Returns a time shortly before or after one of the events, where a restart has most to hand over. */
    double restartTime() {
        SplittableRandom random = new SplittableRandom(seed);
        double[] times = physical(plain).stream()
                .mapToDouble(event -> Math.abs(event.time()))
                .filter(time -> time > 0)
                .toArray();
        return times.length == 0
                ? random.nextDouble(0.1, 0.9) * plain.state.time()
                : times[random.nextInt(times.length)] * random.nextDouble(0.97, 1.01);
    }

    /** Returns the events but for the changes of engine, which tell of the method itself. */
    static List<Event> physical(BoundedRun run) {
        return run.events.stream()
                .filter(event -> event.kind() != EventKind.ENGINE_SWITCH)
                .toList();
    }

    /** Returns the first difference between the events of two runs, over the time that both have covered. */
    static Optional<String> difference(BoundedRun one, BoundedRun other) {
        double end = (1 - NEARLY) * Math.min(one.state.time(), other.state.time());
        return unmatched(physical(one), physical(other), end).or(() -> unmatched(physical(other), physical(one), end));
    }

    /** Pairs off the events of each body in order. Those of different bodies keep their order by keeping their times. */
    private static Optional<String> unmatched(List<Event> events, List<Event> others, double end) {
        for (String body : events.stream().map(Event::body).distinct().toList()) {
            List<Event> own = of(body, events);
            List<Event> theirs = of(body, others);
            for (int i = 0; i < own.size() && Math.abs(own.get(i).time()) < end; i++) {
                if (i == theirs.size() || !match(own.get(i), theirs.get(i))) {
                    return Optional.of("event " + i + ": " + text(own.get(i)) + " against "
                            + (i == theirs.size() ? "none" : text(theirs.get(i))));
                }
            }
        }
        return Optional.empty();
    }

    private static List<Event> of(String body, List<Event> events) {
        return events.stream().filter(event -> event.body().equals(body)).toList();
    }

    private static boolean match(Event one, Event other) {
        return one.kind() == other.kind()
                && subject(one).equals(subject(other))
                && Math.abs(one.time() - other.time()) <= NEARLY * Math.abs(one.time());
    }

    /** Returns the detail of an event without the digits of any probability. */
    private static String subject(Event event) {
        return event.detail().replaceFirst(" with probability.*", "");
    }

    static String text(Event event) {
        return event.body() + " " + event.kind().key() + " " + event.detail() + " at "
                + (float) (event.time() / Units.YEAR) + " yr";
    }
}
