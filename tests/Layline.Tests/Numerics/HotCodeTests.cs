using Layline.Numerics;

namespace Layline.Tests.Numerics;

public sealed class HotCodeTests
{
    [Fact]
    public void Every_namespace_compiles_ahead_of_its_first_call()
    {
        string[] all = [.. typeof(HotCode).Assembly.GetTypes().Select(type => type.Namespace).OfType<string>().Distinct()];
        Assert.InRange(HotCode.Compile(["Layline.Passage.Costing"]), 8, HotCode.Compile(all));
        Assert.Equal(0, HotCode.Compile(["Layline.Nothing"]));
    }
}
