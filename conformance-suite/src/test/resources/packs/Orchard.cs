// An invented pack in the older style: no type argument, folders and parents, a getter with a body.
namespace CrowdControl.Games.Packs
{
    public class Orchard : SimpleTCPPack
    {
        public override string Host { get { return "0.0.0.0"; } }
        public override ushort Port => 0x1F91;
        public override double ResponseTimeout => 60;
        public override string[] AllowedFields => new[] { "code", "viewer" };
        public override Game Game { get; } = new Game(12, "Orchard", "Orchard", "PC", ConnectorType.SimpleTCPConnector);

        public override List<Effect> Effects
        {
            get
            {
                var all = new List<Effect>(8)
                {
                    new Effect("Trees", "trees", ItemKind.Folder),
                    new Effect("Plant a Pear", "pear", "trees"),
                    new Effect("Rain", "rain", "trees") { Duration = new TimeSpan(0, 1, 30) },
                };
                all.Add(new Effect("Say Hello", "hello"));
                all.AddRange(Extras());
                return all.ToList();
            }
        }

        private static Effect[] Extras() => [new("Bees", "bees")];
    }
}
