namespace Layline.Tests.Support;

/// <summary>Makes a folder the current one for a while. That belongs to the whole process, so only a test that runs alone may.</summary>
internal sealed class CurrentFolder : IDisposable
{
    private readonly string _before = Environment.CurrentDirectory;

    public CurrentFolder(string path) => Environment.CurrentDirectory = path;

    public void Dispose() => Environment.CurrentDirectory = _before;
}
