using Preford.Cli.Output;
using Preford.Cli.Reports;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Output;

public sealed class JsonOutputTests : CommandTest
{
    [Fact]
    public void A_record_is_indented_with_camel_case_keys_its_nulls_and_letters_of_any_script() => Assert.Equal(
        """
        {
          "query": "café 日本 \u003C\u0022",
          "items": [
            {
              "id": "a",
              "score": 0.1,
              "shares": [
                {
                  "ranker": "bm25",
                  "rank": null,
                  "score": 1E-07
                }
              ]
            }
          ],
          "warnings": [
            "Left out 2 rows."
          ]
        }

        """.ReplaceLineEndings("\n"),
        JsonOutput.Of(new ExplainJson("café 日本 <\"", [new("a", 0.1, [new("bm25", null, 1e-7)])]), ["Left out 2 rows."]));

    [Fact]
    public void A_number_that_json_cannot_hold_is_refused() =>
        Assert.Throws<ArgumentException>(() => JsonOutput.Of(new ExplainJson("q", [new("a", double.NaN, [])]), []));

    [Theory]
    [InlineData("eval")]
    [InlineData("compare")]
    [InlineData("learn", "--folds", "0")]
    [InlineData("learn", "--folds", "0", "--learner", "weights")]
    [InlineData("simulate", "--impressions", "10")]
    public void A_commands_warnings_are_those_on_standard_error(string command, params string[] flags)
    {
        string qrels = Folder.Write("more.qrels", File.ReadAllText(Repository.SampleQrels) + "unasked 0 d 1\n");

        ToolRun run = ToolRun.Of([command, Repository.SampleRuns, "--qrels", qrels, "--json", .. flags]).Warned("unasked");

        Assert.Equal(run.Error, string.Concat(run.Json("warnings").EnumerateArray().Select(text => $"warning: {text}\n")));
    }

    [Fact]
    public void Without_warnings_their_list_is_empty() => Assert.Empty(
        ToolRun.Of("eval", Run("a", "1 d 1"), "--qrels", Qrels("1 d 1"), "--json").Json("warnings").EnumerateArray());
}
