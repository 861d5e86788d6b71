namespace Layline.Formats.Requests;

/// <summary>Every setting of every job. Some jobs have a setting of their own under one key, and those share their flag.</summary>
internal static class SettingTable
{
    public static readonly Setting[] All =
    [
        .. PassageSettings.All, .. RouteSettings.All, .. SweepSettings.All, .. ReplaySettings.All, .. DownloadSettings.All,
        .. RaceSettings.All, .. CourseSettings.All, .. DockSettings.All, .. RollSettings.All, .. TideSettings.All, DownloadSettings.Margin,
        .. LogSettings.All, ScenarioSettings.Boat, ScenarioSettings.Coast,
        .. FollowSettings.All,
    ];

    /// <summary>A message with flags in place of its keys, among which may be some of the front end's own.</summary>
    public static string WithFlags(string message, IEnumerable<Setting> others) =>
        SettingNames.Respell(message, key => others.Concat(All).FirstOrDefault(setting => setting.Key == key)?.Flag);
}
