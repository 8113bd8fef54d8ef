using System.Text.Json;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

/// <summary>What <c>order</c> says of a file: its warnings, its refusals, and the flags that settle them.</summary>
public sealed class OrderInputTests : CommandTest
{
    private const string Teas = "# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: mint\n# ALTERNATIVE NAME 2: sage\n"
        + "# ALTERNATIVE NAME 3: lime\n30: 1\n1: 3,2,1\n";

    [Theory]
    [InlineData(Teas, "lime sage mint", "30 of 31 ballots said nothing", "--unlisted last")]
    [InlineData("left,right,winner\na,b,tie\na,b,tie\na,b,b", "b a", "2 of 3 comparisons are ties", "not counted")]
    [InlineData("winner,loser,draw\na,b,yes\na,b,yes\nb,a,no", "b a", "2 of 3 comparisons are ties", "not counted")]
    [InlineData("item,p,q,r\nc,1,1,1\nb,2,2,2\na,4,3,3", "c b a", "read as ranks", "--cells ratings")]
    public void What_was_not_counted_or_was_assumed_is_in_the_json(string text, string order, string fact, string advice)
    {
        var run = Order(text).Warned(fact, advice);

        Assert.Equal(order, Names(run));
        Assert.Single(
            run.Json("warnings").Deserialize<string[]>()!, warning => warning.Contains(fact) && warning.Contains(advice));
    }

    [Fact]
    public void Ballots_of_one_choice_count_once_the_rest_are_last() =>
        Assert.Equal("mint lime sage", Names(Order(Teas, "--unlisted", "last").SucceededQuietly()));

    [Theory]
    [InlineData("item,p,q\na,0,0\nb,1,1\nc,2,2", "--cells ranks", "a b c")]
    [InlineData("item,p,q\na,0,0\nb,1,1\nc,2,2", "--cells ratings", "c b a")]
    [InlineData("item,x,y,z\na,1,2,3\nb,1,2,3", "--rows voters", "x y z")]
    [InlineData("red,blue\nb,a\nb,c\na,c", "--rows voters", "b a c")]
    [InlineData("voter,1st,2nd\nx,2,1", "--format lists", "2 1")]
    [InlineData("""{"a": {"a": 0, "b": 4}, "b": {"a": 7, "b": 0}}""", "--format matrix", "b a")]
    public void A_refusal_shows_two_readings_and_names_a_flag_that_settles_it(string text, string flag, string order)
    {
        var refusal = Order(text);

        refusal.Refused(flag);
        Assert.Equal(3, refusal.Error.Split("Read as ").Length);
        Assert.Equal(order, Names(Order(text, flag.Split(' '))));
    }

    [Theory]
    [InlineData("beaten,victor\na,b\nb,c", "winner=victor,loser=beaten")]
    [InlineData("red,blue,x,y\na,b,0,1\nc,b,5,2", "left=red,right=blue,left_score=x,right_score=y")]
    [InlineData("red,blue,top\na,b,b\nc,b,red", "left=red,right=blue,winner=top")]
    [InlineData("who,what,at\nx,a,3\nx,b,2\nx,c,1", "voter=who,item=what,rank=at")]
    [InlineData("who,what,liking\nx,a,1\nx,b,2\nx,c,3", "voter=who,item=what,score=liking")]
    [InlineData("note,tea,p,q\nx,a,3,3\ny,b,2,2\nz,c,1,1", "item=tea")]
    public void Columns_may_have_any_names(string text, string columns) =>
        Assert.Equal("c b a", Names(Order(text, "--columns", columns)));

    // In this process, the tests' own settings would decide whether text is normalized.
    [Fact]
    public async Task The_installed_tool_counts_equivalent_names_as_one_item()
    {
        string votes = Folder.Write("votes", "winner,loser\nZoe\u0308,b\nZo\u00EB,b\nb,Zo\u00EB");
        using var tool = new ToolProcess(AppContext.BaseDirectory, "order", votes, "--json");

        Assert.Equal("Zo\u00EB b", Names(await tool.Finished()));
    }

    private ToolRun Order(string text, params string[] flags) =>
        ToolRun.Of(["order", Folder.Write("votes", text), "--json", .. flags]);

    private static string Names(ToolRun run) => string.Join(' ', run.Json("order").Deserialize<string[]>()!);
}
