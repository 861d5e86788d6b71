using Layline.Passage;

namespace Layline.Formats.Requests;

/// <summary>What following a boat takes besides its passage.</summary>
internal static class FollowSettings
{
    public static readonly TextSetting Instruments = new("instruments", "ADDRESS",
        "Where the boat's position and wind come from: http://HOST:PORT for Signal K, with any token in "
        + $"{Aboard.SignalK.TokenVariable}, or for NMEA 0183 tcp://HOST:PORT, udp://0.0.0.0:PORT or serial:DEVICE@BAUD.");

    public static readonly TextSetting SendNmea = new("sendNmea", "ADDRESS",
        "Send the advice as RMB, APB and XTE to tcp://HOST:PORT, udp://ADDRESS:PORT or serial:DEVICE@BAUD. "
        + "An autopilot would steer by it.");

    public static readonly CountSetting Passed =
        new("passed", 0, PassageProblem.MaxMarks, "The boat has already passed at least this many marks.");

    public static readonly SwitchSetting Afresh = new("afresh", "Start the course again, and do not carry on from the last run."),
        Magnetic = new("magnetic", "Give the course to steer as magnetic too, and send it so."),
        NoCorrection = new("noCorrection", "Do not correct the forecast by the measured wind.");

    public static readonly NumberSetting StaleAfter = new("staleAfterS", 0.1, 3600, "Stop the advice when the last fix is this old.")
    { Usual = 10 };

    public static readonly IntervalSetting DownloadEvery =
        new("downloadEvery", "1h", "16d", "Download a new forecast this often, such as 6h.")
        { Default = "only at the start", Group = SettingGroup.Download };

    /// <summary>Those that name a host or a device, which no request to a server may give.</summary>
    public static readonly Setting[] Links = [Instruments, SendNmea];

    public static readonly Setting[] Local = [Passed, Afresh, Magnetic, NoCorrection, StaleAfter];

    public static readonly Setting[] All = [.. Links, .. Local, .. DownloadSettings.OfRoute, DownloadEvery];
}
