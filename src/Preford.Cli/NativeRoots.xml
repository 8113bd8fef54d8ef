<!-- What libraries find by reflection, which the native compiler would otherwise leave out. -->
<linker>
  <assembly fullname="Lucene.Net">
    <!-- An index names its codec and formats. -->
    <type fullname="Lucene.Net.Codecs.Lucene46.Lucene46Codec" />
    <type fullname="Lucene.Net.Codecs.Lucene41.Lucene41PostingsFormat" />
    <type fullname="Lucene.Net.Codecs.Lucene45.Lucene45DocValuesFormat" />
    <!-- A token's attribute is found by the name of its interface. -->
    <type fullname="Lucene.Net.Analysis.TokenAttributes.*" />
    <type fullname="Lucene.Net.Search.*Attribute" />
  </assembly>
  <assembly fullname="Lucene.Net.Analysis.Common">
    <!-- Its tables name its methods. -->
    <type fullname="Lucene.Net.Tartarus.Snowball.Ext.FinnishStemmer" />
  </assembly>
</linker>
