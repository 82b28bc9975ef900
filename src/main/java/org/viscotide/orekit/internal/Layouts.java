package org.viscotide.orekit.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.viscotide.orekit.TidalMessages;
import org.viscotide.orekit.Tides;
import org.viscotide.tide.Body;
import org.viscotide.tide.internal.TideModel;

/** Lets the detectors see the layout of a {@link Tides}, which is not part of its API. */
public final class Layouts {

    private static volatile @Nullable Function<Tides, TideModel> access;

    private Layouts() {}

    /** Called as the class of the tides is initialized, and so before any instance exists. */
    public static void share(Function<Tides, TideModel> getter) {
        access = getter;
    }

    /** Returns the bodies and the layout of the state. */
    public static TideModel of(Tides tides) {
        return Objects.requireNonNull(access).apply(tides);
    }

    /** Returns the place of a body. */
    public static int body(TideModel layout, String name) {
        var names = layout.bodies.stream().map(Body::name).toList();
        if (!names.contains(name)) {
            throw new OrekitException(TidalMessages.UNKNOWN_BODY, "body", name, names);
        }
        return names.indexOf(name);
    }

    public static List<String> deformableNames(TideModel layout) {
        return Arrays.stream(layout.deformations).map(d -> d.body.name()).toList();
    }

    /** Returns the place of a body among the deformations. */
    public static int deformation(TideModel layout, String name) {
        var names = deformableNames(layout);
        if (!names.contains(name)) {
            throw new OrekitException(TidalMessages.UNKNOWN_BODY, "deformable body", name, names);
        }
        return names.indexOf(name);
    }
}
