using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using Preford.Cli;
using Preford.Cli.Output;

namespace Preford.Tests.Cli.Output;

public sealed class FlagAdviceTests
{
    private static readonly Regex FlagOrCommand =
        new($@"(^|[ (])(--[a-z]|-[a-zA-Z]\b)|"
            + $@"\bpreford ({string.Join('|', Tool.Root().Subcommands.Select(command => command.Name))})\b");

    [Theory]
    [InlineData("Preford")]
    [InlineData("Preford.Exact")]
    [InlineData("Preford.Formats")]
    [InlineData("Preford.Search")]
    public void No_text_of_a_library_names_a_flag_or_a_command(string library) =>
        Assert.DoesNotContain(LiteralsOf(library), FlagOrCommand.IsMatch);

    [Fact]
    public void The_search_for_flags_finds_those_of_the_tool() =>
        Assert.Contains(
            "Cut the runs with --depth.", LiteralsOf(typeof(Tool).Assembly.FullName!).Where(text => FlagOrCommand.IsMatch(text)));

    [Fact]
    public void The_tool_names_a_flag_or_a_command_for_every_kind_of_remedy()
    {
        Type[] kinds = typeof(Remedy).GetNestedTypes();

        Assert.NotEmpty(kinds);
        Assert.All(kinds, kind =>
        {
            ConstructorInfo make = kind.GetConstructors().Single();
            object[] values = [.. make.GetParameters().Select(one => Convert.ChangeType(7, one.ParameterType, null))];
            Assert.Matches(FlagOrCommand, FlagAdvice.Of((Remedy)make.Invoke(values)));
        });
    }

    [Fact]
    public void The_remedy_of_a_cause_is_reworded_in_the_failure_that_repeats_it()
    {
        var cause = new InvalidInputException("It is too deep.", new Remedy.CutRuns());

        Assert.Equal(
            "q1: It is too deep. Cut the runs with --depth.",
            FlagAdvice.Of(new IOException($"q1: {cause.Message}", cause), command: null));
    }

    [Theory]
    [InlineData("fuse", "Use less input, or a smaller --depth.")]
    [InlineData("order", "Use less input.")]
    [InlineData("index", "Use less input.")]
    [InlineData("trec-eval", "Use less input.")]
    public void A_command_advises_only_flags_that_it_has(string command, string advice) =>
        Assert.Equal($"There is not enough memory. {advice}", Tool.OutOfMemory(Tool.Root(command).Subcommands.Single()));

    private static List<string> LiteralsOf(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load(assembly).Location));
        MetadataReader metadata = file.GetMetadataReader();
        var literals = new List<string>();
        for (var next = MetadataTokens.UserStringHandle(1); !next.IsNil; next = metadata.GetNextHandle(next))
        {
            literals.Add(metadata.GetUserString(next));
        }

        return literals;
    }
}
