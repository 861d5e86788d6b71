using System.Text;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Passage;
using Layline.Tests.Support;

namespace Layline.Tests.Requests;

public sealed class PassageRequestTests
{
    [Fact]
    public void An_empty_list_or_a_switch_that_is_off_is_left_out()
    {
        var given = new PassageRequest { Grib = ["a.grb"], Demo = true };
        var blank = new PassageRequest { Grib = [], Demo = false };
        Assert.Equal(new PassageRequest(), blank);
        Assert.Equal(given, blank.WithDefaults(given));
        Assert.Equal("PassageRequest { demo = true, grib = a.grb, maxWindKn = 30 }", given.WithLimit(Limit.WindKn, 30).ToString());
    }

    [Theory]
    [InlineData("trips/boats/b.pol")]
    [InlineData("boats/b.pol")]
    [InlineData("b.pol")]
    public void A_path_in_a_passage_file_is_found_beside_it_or_as_written_or_by_name(string kept)
    {
        FileSource files = FileSource.InMemory(new Dictionary<string, byte[]> { ["b.pol"] = [], [kept] = [] });
        Assert.Equal(kept, PassageFile.Read(Json("""{"polar": "boats/b.pol"}"""), "trips/p.json", files).Polar);
    }

    [Fact]
    public void A_path_from_a_stream_keeps_its_folders() =>
        Assert.Equal("/data/b.pol", PassageFile.Read(Json("""{"polar": "/data/b.pol"}"""), "p.json").Polar);

    [Fact]
    public void Leave_to_download_is_no_leave_to_call_an_address_in_a_request()
    {
        int calls = 0;
        using LoopbackServer instrument = LoopbackServer.Http(_ => Answered.Text(404, $"{Interlocked.Increment(ref calls)}"));
        var request = new RouteRequest(new PassageRequest { Demo = true }.With("from", instrument.Url));
        Assert.Throws<InputException>(() => new JobRunner { Network = new() }.Route(request, TestContext.Current.CancellationToken));
        Assert.Equal(0, calls);
        var allowed = new JobRunner { Network = new() { AllowsInstruments = true } };
        Assert.Throws<InputException>(() => allowed.Route(request, TestContext.Current.CancellationToken));
        Assert.NotEqual(0, calls);
    }

    private static MemoryStream Json(string text) => new(Encoding.UTF8.GetBytes(text));
}
