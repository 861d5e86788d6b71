using Layline.Formats.Requests;
using Layline.Vessels;

namespace Layline.Formats.Following;

/// <summary>What can be refused or said before a fix has come, so that nobody waits for the GPS to learn of a slip.</summary>
internal static class FollowChecks
{
    /// <summary>Reads the boat and the forecast's headers, and gives the most that the boat makes through the water.</summary>
    /// <exception cref="InputException">A setting or a file is wrong or missing.</exception>
    public static double TopSpeedKn(SettingValues values, Job job)
    {
        values.Check();
        if (values.Has(PassageSettings.ToBerth))
        {
            throw new InputException(Codes.Usage, $"{PassageSettings.ToBerth} is only for a route, since following gives no advice on "
                + $"docking. Give {PassageSettings.To}, at a place outside the harbour, in its stead.");
        }

        var reader = new PassageReader(new PassageRequest(values), job);
        bool downloads = FollowWeather.Downloads(values);
        Setting[] ofDownload = [.. DownloadSettings.OfRoute, FollowSettings.DownloadEvery];
        if (values.FirstOf(PassageSettings.Grib, PassageSettings.Demo) is not null && values.FirstOf(ofDownload) is { } idle)
            throw new InputException(Codes.Usage, $"{idle} is for a download, and `grib` or `demo` gives the forecast. Leave one out.");
        Setting? lacking = values[PassageSettings.Demo] ? null
            : values.FirstOf(PassageSettings.To, PassageSettings.FinishLine) is null ? PassageSettings.To
            : !reader.Boat.IsGiven ? PassageSettings.Polar
            : downloads && job.Runner.Network is null ? PassageSettings.Grib : null;
        if (lacking is not null)
            throw new InputException(Codes.Usage, $"the passage needs {lacking} {lacking.Form}. Give that, or try {PassageSettings.Demo}.");
        _ = reader.Given;
        Polar polar = reader.Boat.First() ?? Demo.Polar();
        return Math.Max(polar.TopSpeedKn(), values[PassageSettings.MotorSpeed] ?? 0);
    }

    public static IEnumerable<Notice> Warnings(SettingValues values, string? target)
    {
        if (target is not null)
        {
            yield return new Notice(Codes.Autopilot, $"advice is sent to {target}, and an autopilot there would steer by it, through tacks "
                + "and gybes, with no word first. It knows nothing of other vessels. Keep a watch, ready to take the helm.");
        }

        if (values.Has(PassageSettings.FuelTank))
        {
            yield return new Notice(Codes.FollowState, $"the fuel that is burnt is not counted, so every plan has all of "
                + $"{PassageSettings.FuelTank}. Start again with what is left, from time to time.");
        }
    }
}
