using ConnectorLib.SimpleTCP;
using CrowdControl.Common;

namespace CrowdControl.Games.Packs.TinyGame;

public class TinyGame : SimpleTCPPack<SimpleTCPServerConnector>
{
    public TinyGame(UserRecord player, Func<CrowdControlBlock, bool> onBlock, Action<object> onStatus)
        : base(player, onBlock, onStatus) { }

    public override Game Game => new("Tiny Game", "TinyGame", "PC", ConnectorType.SimpleTCPServerConnector);
    public override string Host => "127.0.0.1";
    public override ushort Port => 28431;

    public override EffectList Effects => new Effect[]
    {
        new("Heal", "heal") { Price = 10 },
    };
}
