using Layline.Tests.Support;

namespace Layline.Tests.Web;

public sealed class DownloadApiTests
{
    [Fact]
    public async Task A_request_for_a_route_starts_no_transfer()
    {
        int calls = 0;
        using var gateway = new LoopbackServer(_ => Interlocked.Increment(ref calls));
        using var server = new Served();

        Assert.Equal((400, "usage"), (await server.Post("route", """{"from": "47,-8", "to": "46,-8", "motorSpeedKn": 6}""")).Refusal);
        foreach (string operation in (string[])["route", "download"])
        {
            Response live = await server.Post(operation, $$"""{"demo": true, "from": "tcp://127.0.0.1:{{gateway.Port}}"}""");
            Assert.Equal((400, "position"), live.Refusal);
            Assert.Equal((400, "usage"), (await server.Post($"{operation}?signalk={gateway.Url}", """{"demo": true}""")).Refusal);
        }

        Assert.Equal(0, calls);
    }

    [Fact]
    public async Task A_download_cannot_raise_its_limit_and_tells_of_a_server_with_no_run()
    {
        using var server = new Served();
        Assert.Equal((400, "usage"), (await server.Post("download?maxSize=999", """{"demo": true}""")).Refusal);
        Assert.Equal((400, "download"), (await server.Post("download?server=aws&dryRun=true", """{"demo": true}""")).Refusal);
    }
}
