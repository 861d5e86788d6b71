namespace Layline.Web;

/// <summary>The page and the examples, which are part of the assembly.</summary>
internal static class Resources
{
    public static IEnumerable<string> In(string folder) =>
        typeof(Resources).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(folder, StringComparison.Ordinal));

    public static byte[]? Read(string name)
    {
        using Stream? stream = In(name).Contains(name) ? typeof(Resources).Assembly.GetManifestResourceStream(name) : null;
        if (stream is null)
            return null;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
