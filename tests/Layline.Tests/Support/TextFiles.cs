using System.Text;
using Layline.Formats;
using Layline.Tests.Formats;

namespace Layline.Tests.Support;

/// <summary>Text as a file in memory.</summary>
internal static class TextFiles
{
    public static InputFile Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static InputFile Of(byte[] bytes) => new(FileSource.None, "given") { Contents = bytes };

    /// <summary>Asserts that mutants of a text end in a result or a clean error. The edits favour what parts and ends its fields.</summary>
    public static void MutantsEndCleanly(string text, Action<InputFile> read, int mutants = 500) =>
        Mutation.EndsCleanly(Encoding.UTF8.GetBytes(text), [.. "00199,,.. \n\"!$-+:NWe"u8], mutants, mutant => read(Of(mutant)));
}
