using Layline.Following;
using Layline.Formats.Following;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Online;
using Layline.Tests.Support;

namespace Layline.Tests.Following;

public sealed class FollowWeatherTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("6h")]
    public void A_forecast_is_downloaded_again_only_if_that_is_asked_for_and_a_failure_keeps_the_last(string? every)
    {
        using var servers = new MockServers();
        Position boat = new(42, -27);
        var weather = new FollowWeather(SettingValues.None.Set(FollowSettings.DownloadEvery, every),
            SimulatedRace.Laid(boat, new(42.5, -27), []));
        Job Job() => new(new JobRunner { Network = servers.Network, Clock = servers.Clock }, TestContext.Current.CancellationToken);
        Forecast? After(double hours) =>
            weather.Newer(new BoatFix(servers.Clock.Now += TimeSpan.FromHours(hours), boat), new(0), servers.Clock.Now, Job());
        Forecast first = weather.First(new BoatFix(servers.Clock.Now, boat), new CourseStanding(0), Job());
        int asked = servers.Log.Count;
        Assert.Null(After(5));
        Assert.Equal(asked, servers.Log.Count);
        Assert.Equal(every is not null, After(1.5)?.Wind.Times[0] > first.Wind.Times[0]);

        servers.Mischief = (_, _) => Answered.Text(404);
        Assert.Null(After(24 * 20));
        Assert.Equal(every is not null, weather.Warnings.Any(warning => warning.Code == "forecast-kept"));
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(30, false)]
    public void A_file_that_ends_sooner_than_the_last_is_used_only_if_it_sees_the_boat_home(int passageHours, bool isUsed)
    {
        using var folder = new ScratchFolder();
        string Write(params int[] hours) => new GribFixture { Hours = hours, FlowMs = (_, _, _) => (0, 5) }.Write(folder, "wind.grb2");
        var fix = new BoatFix(Weather.Start, new(42, -27));
        var weather = new FollowWeather(SettingValues.None.Set(PassageSettings.Grib, Write(0, 6, 24, 48)),
            SimulatedRace.Laid(fix.Position, new(42.5, -27), []));
        var job = new Job(new JobRunner(), TestContext.Current.CancellationToken);
        Forecast? Look() => weather.Newer(fix, new(0), fix.Time.AddHours(passageHours), job);
        weather.First(fix, new(0), job);
        Write(0, 6);
        Assert.Null(Look());
        Assert.Equal(isUsed, Look() is not null);
        Assert.Equal(!isUsed, weather.Warnings.Any(warning => warning.Code == "forecast-kept"));
    }
}
