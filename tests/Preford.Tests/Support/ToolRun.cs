using System.Text;
using System.Text.Json;
using Preford.Cli;
using Preford.Tests.Service.Harness;

namespace Preford.Tests.Support;

/// <summary>What one command line did.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    /// <summary>Runs the tool in this process, unless PREFORD_TOOL names another.</summary>
    /// <remarks>Give it full paths: all tests share the current directory.</remarks>
    public static ToolRun Of(params string[] args)
    {
        if (ToolUnderTest.Given is null)
        {
            return Of(TestContext.Current.CancellationToken, args);
        }

        using var process = new ToolProcess(Environment.CurrentDirectory, args);
        process.Input.Close();
        return Task.Run(process.Finished).GetAwaiter().GetResult();
    }

    public static ToolRun Of(CancellationToken cancellation, params string[] args)
    {
        using MemoryStream output = new(), error = new();
        int exitCode = Tool.Run(args, new(output, error), cancellation);
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"The exit code is {ExitCode}: {Error}");
        return this;
    }

    public ToolRun SucceededQuietly()
    {
        Assert.Equal("", Succeeded().Error);
        return this;
    }

    /// <summary>Asserts success with one warning that has all of the phrases.</summary>
    public ToolRun Warned(params string[] phrases)
    {
        Assert.Single(Succeeded().Error.Split('\n'), line => line.StartsWith("warning: ", StringComparison.Ordinal)
            && phrases.All(phrase => line.Contains(phrase, StringComparison.Ordinal)));
        return this;
    }

    /// <summary>Asserts a refusal: exit code 2, no result, and one line besides warnings, which has all of the phrases.</summary>
    public void Refused(params string[] phrases)
    {
        Assert.True(ExitCode == 2, $"The exit code is {ExitCode}: {Error}");
        Assert.Equal("", Output);
        string message = Assert.Single(
            Error.TrimEnd().Split('\n'), line => !line.StartsWith("warning: ", StringComparison.Ordinal));
        Assert.DoesNotContain("Exception", message);
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }

    /// <summary>The one JSON value that a successful command printed, or the member at a path within it.</summary>
    public JsonElement Json(params string[] path) =>
        path.Aggregate(JsonElement.Parse(Succeeded().Output), (element, name) => element.GetProperty(name));

    public double Number(params string[] path) => Json(path).GetDouble();
}
