using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Fusion;

/// <summary>Start-up time: <c>fuse</c> on four lines, against an empty .NET program.</summary>
internal static class StartupSuite
{
    private const string Project =
        """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
        </Project>
        """;

    public static void Run() => Compare(("`fuse` on four lines", TimedRun.ToolPath));

    public static void Compare(params (string Name, string Program)[] tools)
    {
        using var folder = new WorkFolder();
        File.WriteAllText(folder.PathOf("empty.csproj"), Project);
        File.WriteAllText(folder.PathOf("Program.cs"), "return;");
        File.WriteAllText(folder.PathOf("a.run"), "1 Q0 x 1 3 a\n1 Q0 y 2 2 a\n");
        File.WriteAllText(folder.PathOf("b.run"), "1 Q0 y 1 3 b\n1 Q0 z 2 2 b\n");
        TimedRun.Of("dotnet", "build", folder.Root, "--configuration", "Release", "--output", folder.PathOf("out"));

        Func<TimedRun> Fuse(string tool) => () => TimedRun.Of(tool, "fuse", folder.PathOf("a.run"), folder.PathOf("b.run"));
        TimedRun[] runs =
            TimedRun.Medians(21, [() => TimedRun.Of(folder.PathOf("out/empty")), .. tools.Select(tool => Fuse(tool.Program))]);

        Markdown.Header("Work", "Time", "Ratio");
        foreach ((string name, TimedRun run) in tools.Select(tool => tool.Name).Prepend("An empty .NET program").Zip(runs))
        {
            Markdown.Row(name, $"{run.Seconds * 1000:0} ms", $"{run.Seconds / runs[0].Seconds:0.0}");
        }

        Markdown.End();
    }
}
