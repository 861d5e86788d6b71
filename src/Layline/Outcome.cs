using System.Diagnostics.CodeAnalysis;

namespace Layline;

/// <summary>What a planner returns: a plan, or the reason why there is none.</summary>
/// <typeparam name="TPlan">The kind of plan.</typeparam>
public sealed class Outcome<TPlan>
    where TPlan : class
{
    internal Outcome(TPlan plan, IReadOnlyList<Notice> warnings) => (Plan, Warnings) = (plan, warnings);

    internal Outcome(Notice reason, IReadOnlyList<Notice> warnings) => (Reason, Warnings) = (reason, warnings);

    /// <summary>Whether there is a plan.</summary>
    [MemberNotNullWhen(true, nameof(Plan))]
    [MemberNotNullWhen(false, nameof(Reason))]
    public bool HasPlan => Plan is not null;

    /// <summary>The plan, which has passed replay.</summary>
    public TPlan? Plan { get; }

    /// <summary>Why no plan exists, or none was found.</summary>
    public Notice? Reason { get; }

    /// <summary>What the user should know about the input or the plan.</summary>
    public IReadOnlyList<Notice> Warnings { get; }
}
