import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;
import org.viscotide.Units;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** HD 80606 b for 3000 years. Its obliquity rises from 60 degrees to 61.6. */
public class Propagate {
    public static void main(String[] args) {
        var planet = new DeformableBody("planet", 7.746e27, 6.849e7, new Maxwell(0.5, 0.01 * Units.YEAR));
        var tides = new Tides(new PointMass("star", 2.009e30), planet.withMomentOfInertia(0.25));
        var start = AbsoluteDate.J2000_EPOCH;
        var frame = FramesFactory.getGCRF();
        var orbit = new KeplerianOrbit(
                0.455 * Units.AU, 0.933, 0, 0, 0, Math.PI, PositionAngleType.MEAN, frame, start, tides.getMu());
        var spin = new Vector3D(0, Math.toRadians(30)).scalarMultiply(2 * Math.PI / (12 * Units.HOUR));

        var propagator = tides.propagator(tides.initialState(orbit, Spin.of(spin)));
        var end = propagator.propagate(start.shiftedBy(3000 * Units.YEAR));
        System.out.println("obliquity " + Math.toDegrees(tides.read(end).obliquity()));
    }
}
