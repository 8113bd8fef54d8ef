using Preford.Formats.Tables;

namespace Preford.Tests.Formats.Tables;

public sealed class ReadingsTests
{
    [Fact]
    public void The_reading_that_fits_best_wins_whatever_the_others_give() =>
        Assert.Equal("b", Choose(new("a", "ranks"), new("b", "scores", Fit.Plain), new("c", "dates", Fit.Unlikely)).Value);

    [Fact]
    public void Readings_that_agree_are_no_reason_to_refuse() =>
        Assert.Equal("ranks", Choose(new("a", "ranks"), new("a", "scores")).Meaning);

    [Fact]
    public void Readings_that_disagree_are_both_shown_with_the_remedy()
    {
        var refusal = Assert.Throws<InvalidInputException>(
            () => Choose(new("a", "ranks"), new("a", "places"), new("b", "scores")));

        Assert.Equal("t.csv: it is unclear. Read as ranks: a is first. Read as scores: b is first. Say which.", refusal.Message);
        Assert.Equal("Say which.", refusal.Remedy?.Text);
    }

    private static Reading<string> Choose(params Reading<string>[] readings) =>
        Readings.Choose(readings, "t.csv: it is unclear.", item => $"{item} is first", new Remedy("Say which."));
}
