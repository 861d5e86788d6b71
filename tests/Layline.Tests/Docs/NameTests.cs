using Layline.Tests.Support;

namespace Layline.Tests.Docs;

/// <summary>A name means one type in all of src/, so that a search for it finds one thing.</summary>
public sealed class NameTests
{
    [Fact]
    public void No_two_types_have_one_name()
    {
        SourceFile[] sources = SourceFile.Under("src");
        Assert.Contains(sources, file => file.DeclaresAtAnyDepth.Contains("Layline.Search.WorkerPool.WorkRound"));
        string[] clashes = Clashes(sources);
        Assert.True(clashes.Length == 0, $"Rename all but one on each line:\n{string.Join('\n', clashes)}");
    }

    [Theory]
    [InlineData("namespace B;\ninternal enum Leg;", "A.Leg, B.Leg")]
    [InlineData("namespace A;\nclass Route\n{\n    private readonly record struct Leg(int N);\n}", "A.Leg, A.Route.Leg")]
    [InlineData("namespace A;\nclass Route\n{\n    public delegate byte[] Leg(int n);\n}", "A.Leg, A.Route.Leg")]
    [InlineData("namespace A;\nclass Route\n{\n    class Part\n    {\n        class Part;\n    }\n}", "A.Route.Part, A.Route.Part.Part")]
    [InlineData("namespace A;\npublic partial class Leg;", null)]
    [InlineData("namespace A;\npublic class Leg<T>;", null)]
    [InlineData("namespace B;\n// class Leg\nclass Route\n{\n    public int Leg => 1;\n}", null)]
    public void Nested_types_count_but_parts_and_arities_of_one_type_do_not(string other, string? clash) =>
        Assert.Equal(clash is null ? [] : [clash], Clashes([new("a.cs", "namespace A;\npublic partial class Leg;"), new("b.cs", other)]));

    private static string[] Clashes(SourceFile[] sources) =>
    [
        .. sources.SelectMany(file => file.DeclaresAtAnyDepth).Distinct().GroupBy(type => type.Split('.')[^1])
            .Where(types => types.Count() > 1).Select(types => string.Join(", ", types)),
    ];
}
