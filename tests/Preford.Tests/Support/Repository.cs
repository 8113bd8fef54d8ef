namespace Preford.Tests.Support;

/// <summary>The files of the clone that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = RootAbove(AppContext.BaseDirectory);

    public static string SampleRuns => PathOf("samples/data/runs");

    public static string SampleQrels => PathOf("samples/data/qrels.txt");

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string RootAbove(string folder) => File.Exists(Path.Combine(folder, "Preford.slnx"))
        ? folder
        : RootAbove(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("Run the tests inside the clone."));
}
