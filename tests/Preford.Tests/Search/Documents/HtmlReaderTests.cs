using System.Text;

namespace Preford.Tests.Search.Documents;

public sealed class HtmlReaderTests : FolderTest
{
    [Theory]
    [InlineData("<title> A &amp;\n B </title><h1>Heading</h1>", "A & B")]
    [InlineData("<title> </title><nav><h1>Menu</h1></nav><h2>The<br><b>first</b></h2><h1>Second</h1>", "The first")]
    [InlineData("<svg><title>Icon</title></svg><p>Text", "page.html")]
    public void The_title_is_the_stated_one_or_the_first_heading_or_the_name(string html, string title) =>
        Assert.Equal(title, ReadOne("page.html", html).Title);

    [Theory]
    [InlineData("<p>one</p><p>two<br>three</p><table><td>four<td>five</table>", "one\ntwo\nthree\nfour five")]
    [InlineData("<h1>A</h1>\n<div> <p>b\nc <img> d</p> </div><ul><li>e<li>f</ul>g", "A\nb c d\ne\nf\ng")]
    [InlineData("<pre>a  b\n\n<b>c</b></pre>d\ne", "a b\nc\nd e")]
    [InlineData("<b>W</b>ord hy&shy;phen", "Word hyphen")]
    [InlineData("a<script>x</script><style>y</style><nav>z</nav><div role=navigation>w</div><!-- v -->b", "a\nb")]
    [InlineData("<p>side</p><main>text</main>", "text")]
    [InlineData("<p>side</p><div role=main>text</div>", "text")]
    public void The_body_is_what_a_person_would_read(string html, string body) =>
        Assert.Equal(body, ReadOne("page.html", html).Body);

    [Theory]
    [InlineData("windows-1251", "<meta charset=windows-1251>", "Привет")]
    [InlineData("shift_jis", "<meta http-equiv='Content-Type' content='text/html; charset=Shift_JIS'>", "東京")]
    [InlineData("iso-8859-2", "<?xml version='1.0' encoding='ISO-8859-2'?>", "Łódź")]
    [InlineData("windows-1252", "", "café €")]
    [InlineData("utf-8", "", "café €")]
    [InlineData("utf-16", "\uFEFF<meta charset=utf-16>", "plain")]
    public void The_encoding_is_the_declared_one_or_else_is_told_from_the_bytes(string name, string declaration, string text)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        Folder.Write("page.html", encoding.GetBytes($"{declaration}<p>{text}</p>"));

        Assert.Equal(text, Assert.Single(Read()).Body);
    }

    [Fact]
    public void A_page_that_is_nested_too_deeply_is_named_and_skipped()
    {
        Folder.Write("deep.html", string.Concat(Enumerable.Repeat("<div>", 3_000)));

        Assert.Equal("text", ReadOne("page.html", string.Concat(Enumerable.Repeat("<div>", 490)) + "text").Body);
        ExpectWarning("deep.html", "nested over 500 deep");
    }
}
