using System.CommandLine;

namespace Layline.Cli.Online;

/// <summary>The options by which <c>route</c> uses a network: for its forecast, and for the boat's instruments.</summary>
internal sealed class OnlineOptions
{
    public DownloadOptions Download { get; } = new(ensembles: false);

    public Option<string> SignalK { get; } =
        OptionValues.One("--signalk", "URL", "Put the route on this Signal K server, with any token in SIGNALK_TOKEN.");

    public Option[] All => [.. Download.All, SignalK];
}
