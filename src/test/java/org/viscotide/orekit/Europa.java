package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.START;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.errors.OrekitException;
import org.orekit.forces.ForceModel;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.frames.FieldTransform;
import org.orekit.frames.Frame;
import org.orekit.frames.Transform;
import org.orekit.frames.TransformProvider;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.viscotide.Units;
import org.viscotide.rheology.Rheologies;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** A synchronous moon with a craft about it, and Jupiter as its perturber. */
public final class Europa {

    static final double GM_JUPITER = 1.26686534e17;
    public static final double GM = 3.202739e12;
    public static final double RADIUS = 1560.8e3;
    static final double E = 0.0094;
    static final Orbit JUPITER = jupiter(E);
    static final double N = JUPITER.getKeplerianMeanMotion();
    public static final double PERIOD = JUPITER.getKeplerianPeriod();
    public static final Spin SPIN = Spin.of(new Vector3D(0, 0, N));
    public static final Orbit CRAFT =
            new KeplerianOrbit(RADIUS + 2e5, 0.001, 1.4, 0, 0, 0.7, PositionAngleType.MEAN, FRAME, START, GM);
    static final DeformableBody BODY =
            new DeformableBody("europa", GM / Units.G, RADIUS, Rheologies.maxwellFromQ(0.25, 50, PERIOD, 1.04));

    static final Frame BODY_FRAME = new Frame(
            FRAME,
            new TransformProvider() {
                @Override
                public Transform getTransform(AbsoluteDate date) {
                    Rotation turn = new Rotation(
                            Vector3D.PLUS_K, N * date.durationFrom(START), RotationConvention.FRAME_TRANSFORM);
                    return new Transform(date, turn, SPIN.vector());
                }

                @Override
                public <T extends CalculusFieldElement<T>> FieldTransform<T> getTransform(FieldAbsoluteDate<T> date) {
                    return new FieldTransform<>(date.getField(), getTransform(date.toAbsoluteDate()));
                }
            },
            "Europa");

    private Europa() {}

    static Orbit jupiter(double e) {
        return new KeplerianOrbit(6.709e8, e, 0, 0, 0, 0, PositionAngleType.MEAN, FRAME, START, GM_JUPITER + GM);
    }

    static Tides tides() {
        return new Tides(BODY.withoutRotationalBulge(), new PointMass("craft", 0)).withPerturber(JUPITER, GM_JUPITER);
    }

    public static Tides withoutStaticTide() {
        return tides().withoutStaticTide(BODY_FRAME, START, START.shiftedBy(PERIOD));
    }

    /** Returns a field of degree 2 from unnormalized coefficients. */
    public static ForceModel field(TideSystem system, double c20, double c22, double s22) {
        double norm = Math.sqrt(5.0 / 12);
        double[][] c = {{1}, {0, 0}, {c20 / Math.sqrt(5), 0, c22 / norm}};
        double[][] s = {{0}, {0, 0}, {0, 0, s22 / norm}};
        return new HolmesFeatherstoneAttractionModel(
                BODY_FRAME, GravityFieldFactory.getNormalizedProvider(RADIUS, GM, system, c, s));
    }

    public static void assertRefused(TidalMessages why, Runnable action) {
        assertEquals(why, assertThrows(OrekitException.class, action::run).getSpecifier());
    }
}
