using Preford.Formats;
using Preford.Tests.Support;
using static Preford.Tests.Formats.VoteInputs;

namespace Preford.Tests.Formats.Comparisons;

public sealed class ComparisonReaderTests
{
    [Theory]
    [InlineData("left,right,winner\na,b,left\na,b,RIGHT\na,b,tie\na,b,b", "a > b | b > a | a = b | b > a")]
    [InlineData("Winner,id,Model B,model_a\nmodel_a,1,b,a\nmodel_b,2,b,a\ntie (bothbad),3,b,a", "a > b | b > a | a = b")]
    [InlineData("weight,loser,winner\n2.5,007,7\n0,a,b", "7 > 007 ×2.5 | b > a ×0")]
    [InlineData("left,right,winner\nleft,b,left", "left > b")]
    [InlineData("winner,loser,count\na,b,3", "a > b ×3")]
    public void Every_layout_reads(string text, string comparisons) => Assert.Equal(comparisons, Read(text).Shown());

    [Fact]
    public void An_item_against_itself_is_counted_in_a_warning() =>
        Assert.Equal("a > b", ReadWarned("winner,loser\na,b\nc,c\nb,b", "votes:3: \"c\"", "2 in all").Shown());

    [Theory]
    [InlineData("day,home_team,away_team,home_score,away_score\n1,p,q,3,1\n2,p,q,0,2\n3,p,q,1,1")]
    [InlineData("HomeTeam,AwayTeam,FTHG,FTAG\np,q,3,1\np,q,0,2\np,q,1,1")]
    [InlineData("team1,score1,score2,team2\np,10,9,q\np,9,10,q\np,0,0,q")]
    [InlineData("Home,Away,Score\np,q,10-9\np,q,0:2\np,q,1 – 1")]
    [InlineData("home,away,result\np,q,H\np,q,A\np,q,D")]
    [InlineData("White,Black,Result\np,q,1-0\np,q,0-1\np,q,1/2-1/2")]
    [InlineData("player,opponent,result\np,q,Win\np,q,L\np,q,Draw")]
    [InlineData("player_a,player_b,winner_name,tie\np,q,p,no\np,q,b,\np,q,,yes")]
    [InlineData("model_a,model_b,winner_model_a,winner_model_b,winner_tie\np,q,1,0,0\np,q,0,1,0\np,q,0,0,1")]
    [InlineData("match,winner_name,loser_name,draw\n1,p,q,false\n2,q,p,0\n3,p,q,TRUE")]
    [InlineData("Winning team,Losing team,Notes\np,q,-\nq,p,late\np,q,Tied")]
    [InlineData("host,guest,host_goals,guest_goals\np,q,3,1\np,q,0,2\np,q,1,1")]
    [InlineData("winner,loser,result\np,q,win\nq,p,KO\np,q,Draw")]
    [InlineData("winner,loser,winner_score,loser_score\np,q,2,1\nq,p,,\np,q,1,1")]
    [InlineData("""[{"left":"p","right":"q","winner":"p"},{"left":"p","right":"q","winner":"q"},"""
        + """{"left":"p","right":"q","winner":"tie"}]""")]
    public void Wins_and_draws_are_read_however_they_are_written(string text) =>
        Assert.Equal("p > q | q > p | p = q", Read(text).Shown());

    [Theory]
    [InlineData("Draw,a")]
    [InlineData("b,TIE")]
    [InlineData("draw,draw")]
    public void A_draw_is_never_an_item(string row) =>
        Assert.Equal(["a", "b"], ReadWarned($"winner,loser\na,b\n{row}", "draw", "1 in all").Names);

    [Fact]
    public void A_match_without_a_score_is_counted_in_a_warning() =>
        Assert.Equal("a > b", ReadWarned("home,away,home_goals,away_goals\na,b,1,0\nb,c,,", "votes:3:", "1 in all").Shown());

    [Fact]
    public void The_lower_score_wins_if_the_cells_are_ranks() =>
        Assert.Equal("a > b", Read("left,right,left_score,right_score\na,b,68,72", new(Cells: CellMeaning.Ranks)).Shown());

    [Theory]
    [InlineData("winner,loser\nZoe\u0308,b\nb,Zo\u00EB")]
    [InlineData("left,right,winner\nZoe\u0308,b,Zo\u00EB\nb,Zo\u00EB,b")]
    public void Names_that_unicode_holds_equal_are_one_item(string text) =>
        Assert.Equal("Zo\u00EB > b | b > Zo\u00EB", Read(text).Shown());

    [Theory]
    [InlineData("left,right,winner\na,b,c", "votes:2: the winner is \"c\"")]
    [InlineData("left,right,winner\na,left,left", "votes:2: the winner \"left\" is both")]
    [InlineData("left,right,winner\na,b", "votes:2: the cell under \"winner\" is empty")]
    [InlineData("left,right,victor\na,b,left", "votes:1: the header \"left,right,victor\" lacks")]
    [InlineData("day,red,blue,x,y\nMon,a,b,2,0\nTue,b,c,3,1", "lacks a column that comparisons need")]
    [InlineData("day,home,away,hs,as\nMon,a,b,2,0\nTue,c,d,3,1", "lacks a column that comparisons need")]
    [InlineData("game,winning side,losing side,minutes\n1,a,b,90\n2,c,d,95", "lacks a column that comparisons need")]
    [InlineData("team1,team2,result\na,b,1\na,b,0", "the winner is \"0\"")]
    [InlineData("winner,loser,draw\na,b,main", "Give true or false")]
    [InlineData("winner,loser,weight\na,b,-1", "votes:2: the weight is \"-1\"")]
    [InlineData("winner,loser,weight\na,b,1e999", "votes:2: the weight is \"1e999\"")]
    [InlineData("winner,loser\n", "no comparisons")]
    public void A_bad_row_is_refused(string text, string message) => Expect.Refusal(() => Read(text), message);

    [Fact]
    public void Many_batches_are_numbered_as_one_pass_would_number_them()
    {
        var random = new Random(1);
        string[][] rows = Seeded.Many<string[]>(100_000, _ => [$"item{random.Next(20_000)}", $"item{random.Next(20_000)}"]);
        var votes = ReadWarned("winner,loser\r\n" + string.Concat(rows.Select(row => $"{row[0]},{row[1]}\r\n")), "itself");

        Assert.Equal(rows.SelectMany(row => row).Distinct(), votes.Names);
        var kept = rows.Where(row => row[0] != row[1]).Select(row => $"{row[0]} > {row[1]}");
        Assert.Equal(string.Join(" | ", kept), votes.Shown());
    }
}
