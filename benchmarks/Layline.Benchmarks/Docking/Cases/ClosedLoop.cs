using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Benchmarks.Docking;

/// <summary>A boat that is steered by a re-plan at every step, in a current whose errors it is not told of.</summary>
/// <param name="End">The boat when the last plan ends, or when a re-plan found nothing.</param>
/// <param name="ClearanceM">The least that it had.</param>
/// <param name="IsWhole">Whether there was a plan at every step.</param>
internal sealed record ClosedLoop(BoatState End, double ClearanceM, bool IsWhole)
{
    private const double CorrelationS = 10;

    /// <summary>Sails a plan. Each component of the current is out by Gaussian noise of some metres a second.</summary>
    public static ClosedLoop Sail(DockPlan plan, double noiseMs, int seed, Func<DockPlan, double, BoatState, DockPlan?> replan)
    {
        var random = new SplitMix((ulong)seed);
        (DockProblem dock, BoatState body, Vector noise) = (plan.Problem, plan.Replay.Bodies[0], random.Gaussians() * noiseMs);
        for (double clearanceM = double.PositiveInfinity; ;)
        {
            int parts = 4 * dock.Boat.StableSteps(plan.Replay.StepS);
            double partS = plan.Replay.StepS / parts, kept = Math.Exp(-partS / CorrelationS), seconds = plan.Track[0].TimeS;
            for (int part = 0; part < parts; part++, seconds += partS)
            {
                body = body.Step(dock, BoatState.Resolve(dock.Boat, plan.Controls[0]), seconds, partS, noise);
                clearanceM = Math.Min(clearanceM, body.Clearance(dock, seconds + partS).Metres);
                noise = (noise * kept) + (random.Gaussians() * (noiseMs * Math.Sqrt(1 - (kept * kept))));
            }

            if (plan.Controls.Count == 1 || replan(plan, plan.Track[1].TimeS, body) is not { } next)
                return new ClosedLoop(body, clearanceM, plan.Controls.Count == 1);
            plan = next;
        }
    }
}
