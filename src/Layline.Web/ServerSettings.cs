using System.Net;
using Layline.Formats.Requests;

namespace Layline.Web;

/// <summary>Where a server listens, and how much it takes on.</summary>
internal sealed record ServerSettings(IPAddress Address, int Port, string? Token)
{
    public const int MostBodyBytes = 1 << 20, MostPlans = 2000, MostFiles = 200, MostDocuments = 1000;

    /// <summary>Whether any free port will do when <see cref="Port"/> is taken.</summary>
    public bool AnyPortWillDo { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>What the one operation that downloads may use.</summary>
    public NetworkAccess? Network { get; init; }

    /// <summary>The boat's instruments, and where advice is sent, which only the command line may name.</summary>
    public SettingValues Links { get; init; } = SettingValues.None;

    /// <summary>Is told a bug's stack trace.</summary>
    public Action<string>? Log { get; init; }

    public long MostUploadBytes { get; init; } = 1L << 30;

    /// <summary>For all the uploads together.</summary>
    public long MostStoredBytes { get; init; } = 4L << 30;

    /// <summary>How many searches run at once. There are always two, so that a sweep does not hold up a drag.</summary>
    public int Searches { get; init; } = Math.Clamp(Environment.ProcessorCount, 2, 4);

    /// <summary>How many more may wait.</summary>
    public int Queue { get; init; } = 16;

    public TimeSpan MostTime { get; init; } = TimeSpan.FromSeconds(60);
}
