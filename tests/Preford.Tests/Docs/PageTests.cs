using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Preford.Tests.Support;

namespace Preford.Tests.Docs;

/// <summary>Holds the manual to the product.</summary>
/// <remarks>
/// In <c>sh</c> blocks, the lines that call the tool are run in order beside a copy of <c>samples/</c>, without a shell. A
/// <c>text</c> block that comes next must be part of what they printed. A <c>csharp</c> block, less its using directives, must
/// equal the lines between <c>// &lt;snippet&gt;</c> and <c>// &lt;/snippet&gt;</c> in a test. The service's page is
/// one script, for <see cref="ServePageTests"/>. A <c>bash</c> block needs a server, and has a test in <see cref="ScriptTests"/>.
/// The Python package's tests run the <c>python</c> and <c>c</c> blocks. Any other command must be in
/// <see cref="NotRun"/>.
/// </remarks>
public sealed partial class PageTests
{
    /// <summary>How the commands start that these tests do not run.</summary>
    private static readonly string[] NotRun =
    [
        "scripts/test", // It is what runs these tests.
        "scripts/pack", // CI packs, and installs the tool outside the clone.
        "scripts/check-native", // CI runs it beside these tests.
        "scripts/native", // That script runs this and the next two.
        "scripts/wheel",
        "pip install artifacts/wheels/",
        "dotnet tool install --global", // It would change the user's own tools.
        "sudo apt-get install", // It would change the machine.
        "docker compose up", // It needs a container engine.
        "for name in POSTGRES_PASSWORD", // It only writes the secrets for that.
        "preford reproduce metasearch", // It needs two Debian manuals. The command's own tests run it on small ones.
    ];

    public static TheoryData<string> Pages => [.. Page.All];

    public static TheoryData<string> PagesWithCommands => [.. PagesWith("sh").Except([ServePageTests.Path])];

    public static TheoryData<string> PagesWithCode => [.. PagesWith("csharp")];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task Commands_succeed_and_print_what_the_page_shows(string page)
    {
        using TempFolder folder = CopyOfSamples();
        string printed = "";
        foreach ((string language, string text) in Page.Blocks(page))
        {
            if (language == "text" && printed != "")
            {
                Assert.True(printed.Contains(text, StringComparison.Ordinal), $"Shown:\n{text}\nPrinted:\n{printed}");
            }

            printed = language == "sh" ? await Run(text, folder) : "";
        }
    }

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void Code_equals_a_snippet_that_is_compiled_and_run(string page)
    {
        string[] snippets =
        [
            .. Directory.GetFiles(Repository.PathOf("tests"), "*.cs", SearchOption.AllDirectories)
                .SelectMany(file => Snippet().Matches(File.ReadAllText(file).ReplaceLineEndings("\n")))
                .Select(match => Regex.Replace(match.Groups["code"].Value, $"(?m)^{match.Groups["indent"].Value}", "").Trim()),
        ];

        Assert.All(
            Page.Blocks(page).Where(block => block.Language == "csharp"),
            block => Assert.Contains(UsingDirective().Replace(block.Text, "").Trim(), snippets));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void No_command_escapes_the_tests(string page)
    {
        var leftOver = Page.Blocks(page).SelectMany(block => block.Language switch
        {
            "" or "text" or "json" or "csharp" or "python" or "c" => [],
            "sh" when page == ServePageTests.Path => [],
            "sh" => Page.Commands(block.Text).Where(command => !ToolCall().IsMatch(command)),
            "bash" when ScriptTests.Runs(block.Text) => [],
            _ => Page.Commands(block.Text),
        });

        Assert.All(leftOver, command => Assert.Contains(NotRun, start => command.StartsWith(start, StringComparison.Ordinal)));
    }

    private static IEnumerable<string> PagesWith(string language) =>
        Page.All.Where(page => Page.Blocks(page).Any(block => block.Language == language));

    private static async Task<string> Run(string script, TempFolder folder)
    {
        string printed = "";
        foreach (Match call in Page.Commands(script).Select(command => ToolCall().Match(command)).Where(call => call.Success))
        {
            using var process = new ToolProcess(folder.Root, CommandLineParser.SplitCommandLine(call.Groups["args"].Value));
            process.Input.Close();
            ToolRun run = await process.Finished();
            Assert.True(run.ExitCode == 0, $"{call.Value}\nexits with {run.ExitCode}: {run.Error}");
            printed += run.Error + run.Output;
        }

        return printed;
    }

    internal static TempFolder CopyOfSamples()
    {
        var folder = new TempFolder();
        foreach (string file in Directory.GetFiles(Repository.PathOf("samples"), "*", SearchOption.AllDirectories))
        {
            folder.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }

        return folder;
    }

    [GeneratedRegex(@"^(preford|dotnet run --project src/Preford\.Cli .*?--) (?!serve\b)(?<args>.*?)( +#.*)?$")]
    private static partial Regex ToolCall();

    [GeneratedRegex(@"^(?<indent> *)// <snippet>\n(?<code>.*?)// </snippet>", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"^using [\w.]+;\n", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();
}
