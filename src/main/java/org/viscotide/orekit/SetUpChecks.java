package org.viscotide.orekit;

import java.util.List;
import org.orekit.errors.OrekitException;
import org.orekit.forces.ForceModel;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.gravity.NewtonianAttraction;
import org.orekit.forces.gravity.Relativity;
import org.orekit.forces.gravity.SolidTides;
import org.orekit.propagation.SpacecraftState;
import org.viscotide.orekit.internal.Layouts;
import org.viscotide.tide.Body;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.internal.TideModel;

/** Refuses set-ups that would give wrong answers in silence. */
final class SetUpChecks {

    private static final double MU_TOLERANCE = 1e-13;

    private SetUpChecks() {}

    static void mu(Tides tides, double mu) {
        if (!(Math.abs(mu - tides.getMu()) <= MU_TOLERANCE * tides.getMu())) {
            throw new OrekitException(TidalMessages.WRONG_MU, Double.toString(mu), Double.toString(tides.getMu()));
        }
    }

    static void frameAndMu(Tides tides, SpacecraftState state) {
        if (!state.getFrame().isPseudoInertial()) {
            throw new OrekitException(
                    TidalMessages.NOT_INERTIAL, state.getFrame().getName());
        }
        if (state.isOrbitDefined()) {
            mu(tides, state.getOrbit().getMu());
        }
    }

    /** Checks that the tidal force is there once, with the right central attraction and nothing that repeats it. */
    static void forces(Tides tides, TidalForce force, List<ForceModel> forces) {
        if (!forces.stream().filter(TidalForce.class::isInstance).toList().equals(List.of(force))) {
            throw new OrekitException(TidalMessages.HALF_INSTALLED);
        }
        ForceModel last = forces.get(forces.size() - 1);
        mu(
                tides,
                last instanceof NewtonianAttraction
                        ? last.getParametersDrivers().get(0).getValue()
                        : 0);
        for (ForceModel other : forces) {
            if (other instanceof Relativity && tides.layout().options.relativity()) {
                throw new OrekitException(
                        TidalMessages.COUNTED_TWICE, "Relativity", "relativity", "leave out it or withRelativity");
            }
            if (tides.layout().bodies.get(0) instanceof DeformableBody central) {
                noSecondShape(central, other);
            }
        }
    }

    private static void noSecondShape(DeformableBody central, ForceModel other) {
        String name = other.getClass().getSimpleName();
        String shape = "the shape of " + central.name();
        if (other instanceof SolidTides) {
            throw new OrekitException(TidalMessages.COUNTED_TWICE, name, shape, "leave it out");
        }
        boolean field = other instanceof HolmesFeatherstoneAttractionModel || other instanceof J2OnlyPerturbation;
        if (field && (central.hasRotationalBulge() || central.figure().isPresent())) {
            throw new OrekitException(
                    TidalMessages.COUNTED_TWICE,
                    name,
                    shape,
                    "use a tide-free field, and a body withoutRotationalBulge() that has no figure");
        }
    }

    /** Checks that a start has a position for each further body and a spin for each deformable one. */
    static void counts(TideModel layout, int positions, int spins) {
        if (positions != layout.count() - 2) {
            List<String> names = layout.bodies.stream().skip(2).map(Body::name).toList();
            throw new OrekitException(TidalMessages.WRONG_COUNT, "positions", names, positions);
        }
        if (spins != layout.deformations.length) {
            throw new OrekitException(TidalMessages.WRONG_COUNT, "spins", Layouts.deformableNames(layout), spins);
        }
    }

    /** Returns the name of the only deformable body. */
    static String onlyDeformable(TideModel layout) {
        if (layout.deformations.length != 1) {
            throw new OrekitException(TidalMessages.WHICH_BODY, layout.deformations.length);
        }
        return layout.deformations[0].body.name();
    }
}
