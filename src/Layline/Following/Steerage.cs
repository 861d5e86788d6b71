using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Following;

/// <summary>What each heading gives a boat on a leg, in the wind and the current where it is.</summary>
/// <param name="Passage">The boat.</param>
/// <param name="Leg">The leg.</param>
/// <param name="Tack">That on which to sail it, or none if the heading does not depend on the wind.</param>
/// <param name="Wind">Over the water.</param>
/// <param name="Set">The current, in knots.</param>
internal sealed record Steerage(PassageProblem Passage, Leg Leg, Tack Tack, Flow Wind, Vector Set)
{
    public bool Sails => Tack != Tack.None;

    public double TwaDeg(double headingDeg) => Math.Abs(Earth.Signed(headingDeg - Wind.FromDeg));

    public double HeadingDeg(Tack tack, double twaDeg) => Wind.FromDeg + (tack == Tack.Port ? twaDeg : -twaDeg);

    public Tack TackOn(double headingDeg) => !Sails ? Tack.None : Earth.Signed(headingDeg - Wind.FromDeg) > 0 ? Tack.Port : Tack.Starboard;

    /// <summary>Through the water.</summary>
    public double SpeedKn(double headingDeg) =>
        Sails ? Passage.Polar.SpeedKn(Wind.SpeedKn, TwaDeg(headingDeg)) * Passage.PolarPercent / 100 : Leg.BoatSpeedKn;

    public Vector OverGround(double headingDeg) => (Vector.Towards(headingDeg) * Math.Max(SpeedKn(headingDeg), 0.01)) + Set;

    /// <summary>The heading that makes a course, the speed along it with any tacks, and the share that one heading loses.</summary>
    public (double HeadingDeg, double GroundKn, double Loss) Along(Vector course)
    {
        // The hull gives the speed over the ground along any course, and so the velocity through the water.
        Vector eye = Vector.Towards(Wind.FromDeg);
        double share = Passage.PolarPercent / 100, across = course.Cross(Set), throughKn = Leg.BoatSpeedKn;
        double groundKn = Sails ? share * Passage.Polar.Hull.MadeGoodKn(Wind.SpeedKn, course.Into(eye), Set.Into(eye) * (1 / share))
            : course.Dot(Set) + Math.Sqrt(Math.Max((throughKn * throughKn) - (across * across), 0));
        Vector water = groundKn > 0 ? (course * groundKn) - Set : course;
        double headingDeg = new Flow(water.X, water.Y).TowardsDeg;
        return (headingDeg, groundKn, groundKn > 0 ? 1 - (SpeedKn(headingDeg) / water.Length) : 1);
    }
}
