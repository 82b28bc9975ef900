package org.viscotide.internal.simulation;

import java.lang.reflect.InvocationTargetException;
import org.viscotide.internal.scenario.InputException;
import org.viscotide.internal.scenario.RunSettings.EngineKind;
import org.viscotide.internal.scenario.Scenario;

/** Makes the engine that a scenario names. */
public final class Engines {

    private Engines() {}

    /** Returns an engine at t = 0. A scenario that it cannot take is bad input. */
    public static Engine create(Scenario scenario) {
        String name = scenario.run().engine() == EngineKind.DIRECT ? "DirectEngine" : "SecularEngine";
        try {
            var constructor =
                    Class.forName(Engines.class.getPackageName() + "." + name).getDeclaredConstructor(Scenario.class);
            return (Engine) constructor.newInstance(scenario);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof IllegalArgumentException refusal) {
                throw new InputException(String.valueOf(refusal.getMessage()), refusal);
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new InputException("This build has no " + name + ".", e);
        }
    }
}
