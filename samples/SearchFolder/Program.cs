using Preford.Embeddings;
using Preford.Search.Documents;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;

if (args is not [string folder, string indexPath, string question])
{
    Console.Error.WriteLine("Give a folder of documents, a folder for their index, and a question.");
    return 2;
}

using var embeddings = OnnxEmbeddingGenerator.BuiltIn();   // or any IEmbeddingGenerator
var documents = DocumentFolder.ReadParagraphs(folder, Console.Error.WriteLine);
await LuceneEngine.BuildAsync(indexPath, documents, new() { Embeddings = embeddings });

using var index = LuceneEngine.Open(indexPath, embeddings);
Answers answers = await new Metasearch(DefaultRankers.Of(index)).AskAsync(new(question));
var hits = DefaultRankers.ModelOf(index).Rank(answers.Rankings, top: 3);

// These are the passages to give to a language model.
foreach (var document in await index.FetchAsync([.. hits.Select(hit => hit.Id)]))
{
    Console.WriteLine($"{document!.Id}: {document.Body[answers.BestPassageOf(document.Id) ?? ..].ReplaceLineEndings(" ")}");
}

return 0;
