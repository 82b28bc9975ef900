import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.forces.gravity.Relativity;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.viscotide.Units;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** Tides beside one of Orekit's own forces. In ten years they turn a hot Jupiter's periapsis more than relativity. */
public class MixForces {
    public static void main(String[] args) {
        var planet = new DeformableBody("planet", Units.JUPITER_MASS, 1.3 * Units.JUPITER_RADIUS, new Maxwell(0.4, 1));
        var tides = new Tides(new PointMass("star", Units.SOLAR_MASS), planet);
        var start = AbsoluteDate.J2000_EPOCH;
        var frame = FramesFactory.getGCRF();
        var orbit = new KeplerianOrbit(
                0.025 * Units.AU, 0.1, 0.1, 0, 0, 0, PositionAngleType.MEAN, frame, start, tides.getMu());
        var normal = orbit.getPVCoordinates().getMomentum().normalize();
        var spin = Spin.of(new Vector3D(orbit.getKeplerianMeanMotion(), normal));

        for (boolean relativity : new boolean[] {false, true}) {
            var propagator = new NumericalPropagator(new ExponentialCollocation());
            tides.install(propagator);
            if (relativity) {
                propagator.addForceModel(new Relativity(tides.getMu()));
            }
            propagator.setInitialState(tides.initialState(orbit, spin));
            var end = new KeplerianOrbit(
                    propagator.propagate(start.shiftedBy(10 * Units.YEAR)).getOrbit());
            System.out.println(
                    (relativity ? "with relativity " : "tides alone ") + Math.toDegrees(end.getPerigeeArgument()));
        }
    }
}
