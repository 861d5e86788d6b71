using Layline.Course;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>The two tracks on which a boat at its best angle just fetches a mark, where it must tack or gybe to reach one.</summary>
internal static class Laylines
{
    public static IEnumerable<(Vector From, Vector To)> Of(CourseProblem course, CoursePlan plan)
    {
        for (int leg = 0; leg < course.Marks.Count; leg++)
        {
            Vector mark = course.Marks[leg].At.Vector, along = mark - course.LegStart(leg);
            Vector current = course.Current.At(mark, plan.MarkTimesS[leg]), wind = course.Wind.At(mark, plan.MarkTimesS[leg]) - current;
            Vector eye = (wind * -1).Unit;
            double upwind = Math.Sign(along.Dot(eye));
            Vector best = Enumerable.Range(0, 361).Select(half => half * Math.PI / 360)
                .Select(twa => new Vector(Math.Sin(twa), Math.Cos(twa)) * course.Boat.SteadyMs(wind.Length, twa))
                .MaxBy(velocity => upwind * velocity.Y);
            Vector port = best.OutOf(eye) + current, starboard = new Vector(-best.X, best.Y).OutOf(eye) + current;
            if (best.X < 0.05 * best.Length || port.Cross(along) * along.Cross(starboard) <= 0)
                continue;
            foreach (Vector track in (Vector[])[port, starboard])
                yield return (mark - (track.Unit * (0.7 * along.Length)), mark);
        }
    }
}
