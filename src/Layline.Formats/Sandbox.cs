namespace Layline.Formats;

/// <summary>
/// Takes the place of the file system while a command runs for a request to the server or to a worker. The command can read only what
/// was sent, and what it writes stays in memory.
/// </summary>
internal abstract class Sandbox
{
    private static readonly AsyncLocal<Sandbox?> Active = new();

    /// <summary>Null on the command line.</summary>
    public static Sandbox? Current => Active.Value;

    /// <summary>The most plans in a sweep.</summary>
    public abstract int MostPlans { get; }

    /// <summary>How far a download has got, for another thread to read.</summary>
    public (int Done, int Total) Progress { get; set; }

    /// <summary>A sandbox has no folders, so a path stands for the file with its last part as a name.</summary>
    public static string NameOf(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>Does a job in a sandbox, or in none.</summary>
    public static T Run<T>(Sandbox? sandbox, Func<T> job)
    {
        (Sandbox? outer, Active.Value) = (Active.Value, sandbox);
        try
        {
            return job();
        }
        finally
        {
            Active.Value = outer;
        }
    }

    /// <summary>What the sandbox <see cref="Keep">keeps</see> under a key, or outside one a new thing.</summary>
    public static T Kept<T>(string key, Func<T> make)
        where T : class => Current?.Keep(key, make) ?? make();

    public abstract bool Has(string name);

    /// <exception cref="InputException">There is no file of that name.</exception>
    public abstract Stream Open(string name, string what);

    public abstract void Write(string name, byte[] contents);

    /// <summary>What an earlier request made under this key from the same files, or else a new one. Threads will share it.</summary>
    public abstract T Keep<T>(string key, Func<T> make)
        where T : class;
}
