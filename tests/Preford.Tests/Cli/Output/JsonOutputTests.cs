using Preford.Cli.Output;
using Preford.Cli.Reports;

namespace Preford.Tests.Cli.Output;

public sealed class JsonOutputTests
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
          ]
        }

        """.ReplaceLineEndings("\n"),
        JsonOutput.Of(new ExplainJson("café 日本 <\"", [new("a", 0.1, [new("bm25", null, 1e-7)])])));

    [Fact]
    public void A_number_that_json_cannot_hold_is_refused() =>
        Assert.Throws<ArgumentException>(() => JsonOutput.Of(new ExplainJson("q", [new("a", double.NaN, [])])));
}
